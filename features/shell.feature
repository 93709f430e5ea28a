about The Gogo shell, and hot deployment
needs base
bundle org.apache.felix.gogo.runtime
bundle org.apache.felix.gogo.command
bundle shell
command log:*
