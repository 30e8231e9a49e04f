package io.meander.service.browser;

import com.microsoft.playwright.WebSocketFrame;
import com.microsoft.playwright.WebSocketRoute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stands between a page and the real service, and can delay the WebSocket messages of either direction. */
public final class DelayingSocketProxy {
    public final ProxyDirection toPage = new ProxyDirection();
    public final ProxyDirection toService = new ProxyDirection();

    /** The two ends of each stream's newest connection. */
    private final Map<String, WebSocketRoute> pageEnds = new HashMap<>();

    private final Map<String, WebSocketRoute> serviceEnds = new HashMap<>();

    private record HeldMessage(WebSocketFrame frame, WebSocketRoute to) {
        void deliver() {
            if (frame.text() == null) {
                to.send(frame.binary());
            } else {
                to.send(frame.text());
            }
        }
    }

    /** One direction of the proxy. Messages are forwarded only while the test is inside a call to Playwright. */
    public static final class ProxyDirection {
        private final List<HeldMessage> waiting = new ArrayList<>();
        private boolean isHeld;

        public void hold() {
            isHeld = true;
        }

        public boolean holdsAny() {
            return !waiting.isEmpty();
        }

        public boolean holdsImage() {
            return waiting.stream().anyMatch(message -> message.frame.text() == null);
        }

        /** Discards the held messages, as a broken connection does. */
        public void drop() {
            waiting.clear();
            isHeld = false;
        }

        public void release() {
            while (!waiting.isEmpty()) {
                waiting.remove(0).deliver();
            }
            isHeld = false;
        }

        private void pass(WebSocketFrame frame, WebSocketRoute to) {
            waiting.add(new HeldMessage(frame, to));
            if (!isHeld) {
                release();
            }
        }
    }

    /** Installs the proxy, which reloads the page. */
    public DelayingSocketProxy(StudioPage studio) {
        studio.page.routeWebSocket(address -> address.contains("/live"), near -> {
            WebSocketRoute far = near.connectToServer();
            near.onMessage(frame -> toService.pass(frame, far));
            far.onMessage(frame -> toPage.pass(frame, near));
            String stream = near.url().replaceFirst(".*/streams/(.+)/live.*", "$1");
            pageEnds.put(stream, near);
            serviceEnds.put(stream, far);
        });
        studio.page.reload();
    }

    public void cut(String stream) {
        pageEnds.get(stream).close();
    }

    /** Sends an update to the service, after all that the page has sent. */
    public void send(String stream, String update) {
        serviceEnds.get(stream).send(update);
    }
}
