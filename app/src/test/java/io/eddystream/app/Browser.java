package io.eddystream.app;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, driven by the chromedriver on the PATH. */
final class Browser implements AutoCloseable {
    static final int WIDTH = 1400;
    static final int NARROW = 375;

    private static final int HEIGHT = 900;
    private static final Optional<File> CHROMIUM = find("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = find("chromedriver");
    private static final String COUNT_PIXELS = """
            const [canvas, red, green, blue] = arguments;
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            let matching = 0;
            for (let at = 0; at < data.length; at += 4) {
              matching += data[at] === red && data[at + 1] === green && data[at + 2] === blue;
            }
            return matching / (data.length / 4);
            """;

    private final ChromeDriver driver;

    private static Optional<File> find(String... names) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    /** Skips the calling tests, and says so, if there is no browser. */
    static void assumeInstalled() {
        boolean installed = CHROMIUM.isPresent() && DRIVER.isPresent();
        String skipped = "SKIPPED: the browser tests need chromium and chromedriver on the PATH";
        if (!installed) {
            System.err.println(skipped);
        }
        assumeTrue(installed, skipped);
    }

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=" + WIDTH + "," + HEIGHT,
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium refuses to start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.orElseThrow())
                        .build(),
                options);
    }

    /** Loads the page afresh, as someone does who was sent its address, with an empty console. */
    void open(String address) {
        driver.get("about:blank");
        errors();
        driver.get(address);
    }

    /** Sets the width of the page, which can be less than that of the narrowest window. */
    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", HEIGHT, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Presses the middle of an element, with the mouse or with a finger. */
    void press(WebElement target, PointerInput.Kind kind) {
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
        PointerInput pointer = new PointerInput(kind, kind.name());
        driver.perform(List.of(new Sequence(pointer, 0)
                .addAction(pointer.createPointerMove(Duration.ZERO, PointerInput.Origin.fromElement(target), 0, 0))
                .addAction(pointer.createPointerDown(0))
                .addAction(pointer.createPointerUp(0))));
    }

    /** Chooses the option of a menu whose text starts with this. */
    void choose(String menu, String text) {
        all(menu + " option").stream()
                .filter(option -> option.getText().startsWith(text))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("no option " + text + " in " + menu))
                .click();
    }

    /** The text of the page in the first frame. */
    String framedText() {
        return (String)
                driver.executeScript("return arguments[0].contentDocument.body?.innerText ?? ''", first("iframe"));
    }

    /** Whether the page, a dialog or the page in a frame is wider than its room. */
    boolean scrollsSideways() {
        return (Boolean) driver.executeScript("""
                const frame = document.querySelector("iframe")?.contentDocument.documentElement;
                return [document.documentElement, document.querySelector("dialog"), frame]
                    .some((part) => part && part.scrollWidth > part.clientWidth);
                """);
    }

    String address() {
        return driver.getCurrentUrl();
    }

    WebElement first(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return first(selector).getText();
    }

    /** The share of a canvas that has this colour, given as 0xRRGGBB. */
    double share(WebElement canvas, int colour) {
        return ((Number) driver.executeScript(COUNT_PIXELS, canvas, colour >> 16, colour >> 8 & 255, colour & 255))
                .doubleValue();
    }

    /** What the console has shown as errors since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** A live page replaces its elements, so a check may have to start again. */
    static void eventually(ThrowingRunnable check) {
        await().atMost(Subscriber.PATIENCE)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
