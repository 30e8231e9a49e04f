package io.meander.service.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.meander.service.harness.JarProcess;
import io.meander.testing.TestData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The system's browser, headless. */
public final class Chromium implements AutoCloseable {
    private final Playwright playwright;
    private final Browser browser;

    public Chromium(String... flags) {
        Path program = TestData.program("chromium", "google-chrome");
        PlaywrightAssertions.setDefaultAssertionTimeout(JarProcess.TIMEOUT.toMillis());
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(List.of(flags)));
    }

    /** Opens {@code address} at a desktop's size, in a browser context of its own. */
    public StudioPage open(String address) {
        return open(address, new Browser.NewContextOptions().setViewportSize(1200, 800));
    }

    public StudioPage open(String address, Browser.NewContextOptions user) {
        return new StudioPage(browser.newContext(user).newPage(), address);
    }

    /** An empty tab in a browser context of its own. */
    Page blank() {
        return browser.newPage();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
