<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.5.0" init="1">
  <implementation class="example.SumCommand"/>
  <service><provide interface="org.undercroft.api.command.CommandProvider"/></service>
  <reference name="algorithms" interface="org.undercroft.api.crypto.Algorithms" parameter="0"/>
</scr:component>
