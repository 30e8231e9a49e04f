package io.meander.service.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.meander.service.harness.JarProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowingConsumer;
import org.awaitility.core.ThrowingRunnable;

/** A page object for the studio. Closing it checks that the page logged no error and contacted no other host. */
public final class StudioPage implements AutoCloseable {
    public final Page page;

    private final String origin;
    private final List<String> errors = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();

    StudioPage(Page page, String address) {
        this.page = page;
        origin = URI.create(address).getAuthority();
        page.setDefaultTimeout(JarProcess.TIMEOUT.toMillis());
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
        page.onRequest(request -> requests.add(request.url()));
        page.onWebSocket(socket -> requests.add(socket.url()));
        page.navigate(address);
    }

    public static void eventually(ThrowingRunnable check) {
        await().atMost(JarProcess.TIMEOUT)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150))
                .untilAsserted(check);
    }

    public Locator find(String selector) {
        return page.locator(selector);
    }

    public Locator find(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    public void press(String button) {
        find(AriaRole.BUTTON, button).click();
    }

    public void pick(String choice) {
        find(AriaRole.RADIO, choice).click();
    }

    public void pickStream(String id) {
        find("#streams [value='" + id + "']").click();
    }

    public void type(String field, Object value) {
        find(AriaRole.SPINBUTTON, field).fill(value.toString());
        page.keyboard().press("Enter");
    }

    public void tabTo(Locator target) {
        for (int stops = 0; !(Boolean) target.evaluate("it => it === document.activeElement"); stops++) {
            assertThat(stops).as("presses of Tab").isLessThan(15);
            page.keyboard().press("Tab");
        }
    }

    public String stream() {
        return find("#title").textContent();
    }

    /** Waits until the revision has risen by more than the frames that can have been in flight. */
    public void assertKeepsUpdating() {
        int revision = Integer.parseInt(find("#revision").textContent());
        eventually(() ->
                assertThat(Integer.parseInt(find("#revision").textContent())).isGreaterThan(revision + 8));
    }

    public void drop(String name, String type, byte[] bytes) {
        JSHandle transfer =
                page.evaluateHandle("""
                ([name, type, text]) => {
                  const transfer = new DataTransfer();
                  transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name, { type }));
                  return transfer;
                }""", List.of(name, type, Base64.getEncoder().encodeToString(bytes)));
        find("main").dispatchEvent("dragenter", Map.of("dataTransfer", transfer));
        find("main").dispatchEvent("drop", Map.of("dataTransfer", transfer));
    }

    /** Downloads a format from the dialog, which must be open. */
    public Download download(String extension) {
        return page.waitForDownload(() -> find("#downloads")
                .getByText("." + extension, new Locator.GetByTextOptions().setExact(true))
                .click());
    }

    /** A screenshot of an element. */
    public Screenshot screenshot(String selector) throws IOException {
        return new Screenshot(find(selector).screenshot());
    }

    /** Waits until a screenshot of the element passes {@code check}. */
    public void awaitScreenshot(String selector, ThrowingConsumer<Screenshot> check) {
        eventually(() -> check.acceptThrows(screenshot(selector)));
    }

    /** Saves a screenshot in target/screenshots, for inspection by eye. */
    public void saveScreenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", name + ".png")));
    }

    /**
     * Ignores the logged errors that contain {@code part}. The browser logs every failed request, even an intended one.
     */
    public void ignoreErrors(String part) {
        errors.removeIf(error -> error.contains(part));
    }

    public void ignoreOutageErrors() {
        List.of("net::ERR_", "WebSocket connection", "status of 503").forEach(this::ignoreErrors);
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(errors).isEmpty();
        assertThat(requests).isNotEmpty().allMatch(address -> address.contains("://" + origin + "/"));
    }
}
