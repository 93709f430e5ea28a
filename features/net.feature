about Event loops, listeners and relays, on Netty
needs base
bundle netty-common
bundle netty-buffer
bundle netty-resolver
bundle netty-transport
bundle netty-transport-native-unix-common
bundle netty-transport-classes-epoll
bundle netty-transport-native-epoll-linux-${arch}
bundle net
