<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.5.0">
  <implementation class="example.DoubleSha256"/>
  <property name="name" value="sha256d"/>
  <service><provide interface="org.undercroft.api.crypto.Hash"/></service>
</scr:component>
