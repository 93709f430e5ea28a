about Declarative Services, the contracts, pools and the command runner
bundle org.osgi.util.function
bundle org.osgi.util.promise
bundle org.osgi.service.component
bundle org.apache.felix.scr
bundle api
bundle pool
bundle commands
command pool:*
