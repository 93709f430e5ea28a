import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * For each line {@code PROXY-PORT WEB-PORT SECONDS} of its input, prints how many pages a second 16 clients fetch
 * through a SOCKS 5 proxy on loopback, with a new connection for each. Any failure ends it.
 */
final class SocksLoad {
    private static final int CLIENTS = 16;

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1024);

    void main() throws Exception {
        try (ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
                Scanner input = new Scanner(System.in, US_ASCII)) {
            while (input.hasNextInt()) {
                InetSocketAddress proxy = new InetSocketAddress("127.0.0.1", input.nextInt());
                int webPort = input.nextInt();
                int seconds = input.nextInt();
                long end = System.nanoTime() + seconds * 1_000_000_000L;
                Callable<Long> client = () -> new SocksLoad().fetchUntil(end, proxy, webPort);
                long pages = 0;
                for (Future<Long> fetched : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
                    pages += fetched.get();
                }
                System.out.println(pages / seconds);
            }
        }
    }

    private long fetchUntil(long end, InetSocketAddress proxy, int webPort) throws IOException {
        byte[] greeting = {5, 1, 0};
        byte[] connect = {5, 1, 0, 1, 127, 0, 0, 1, (byte) (webPort >> 8), (byte) webPort};
        byte[] get = "GET / HTTP/1.0\r\n\r\n".getBytes(US_ASCII);
        long pages = 0;
        for (; System.nanoTime() < end; pages++) {
            try (SocketChannel link = SocketChannel.open(StandardProtocolFamily.INET)) {
                link.connect(proxy);
                exchange(link, greeting, 2, 1, 0);
                exchange(link, connect, 10, 1, 0);
                exchange(link, get, 12, "HTTP/1.1 ".length(), '2');
                while (link.read(buffer.clear()) >= 0) {}
            }
        }
        return pages;
    }

    /** Sends a message, and wants a reply of at least {@code size} bytes that has {@code status} at {@code index}. */
    private void exchange(SocketChannel link, byte[] message, int size, int index, int status) throws IOException {
        link.write(buffer.clear().put(message).flip());
        buffer.clear();
        while (buffer.position() < size) {
            if (link.read(buffer) < 0) {
                throw new EOFException("the proxy hung up");
            }
        }
        if (buffer.get(index) != status) {
            throw new IOException("the proxy refused, with " + buffer.get(index));
        }
    }
}
