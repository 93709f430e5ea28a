about The port forwarder
needs net
bundle fw
command fw
command fw:*
