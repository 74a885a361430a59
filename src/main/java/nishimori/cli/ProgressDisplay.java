package nishimori.cli;

import java.io.PrintWriter;
import java.time.Duration;
import nishimori.campaign.Listener;
import nishimori.campaign.Progress;

/** Progress on stderr: a bar on a terminal, and otherwise plain lines that grow rarer as the run goes on. */
final class ProgressDisplay implements Listener, AutoCloseable {
    private static final int BAR = 24;
    private static final long FIRST_GAP = Duration.ofSeconds(5).toNanos();
    private static final long LONGEST_GAP = Duration.ofMinutes(5).toNanos();

    private final PrintWriter err;
    private final Runnable onAnalysis;

    /** Java cannot tell whether stderr is a terminal, so the launcher does. */
    private final boolean terminal = Boolean.getBoolean("nishimori.terminal");

    private final long started = System.nanoTime();
    private long printed = started;
    private int width;

    ProgressDisplay(PrintWriter err, Runnable onAnalysis) {
        this.err = err;
        this.onAnalysis = onAnalysis;
    }

    static ProgressDisplay on(PrintWriter err) {
        return new ProgressDisplay(err, () -> {});
    }

    @Override
    public void progress(Progress progress) {
        show(progress.fraction(), progress.toString(), progress.done() == progress.total());
    }

    synchronized void show(double fraction, String progress, boolean isLast) {
        long now = System.nanoTime();
        if (terminal) {
            int filled = (int) (BAR * fraction);
            overwrite("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + progress);
        } else if (isLast || now - printed >= Math.min(LONGEST_GAP, FIRST_GAP + (now - started) / 10)) {
            printed = now;
            err.println(progress);
        }
        err.flush();
    }

    @Override
    public synchronized void note(String sentence) {
        close();
        err.println(sentence);
        err.flush();
    }

    @Override
    public void analysing() {
        note("Analysing.");
        onAnalysis.run();
    }

    /** Takes the bar off the screen. */
    @Override
    public synchronized void close() {
        if (width > 0) {
            overwrite("");
            err.print('\r');
            err.flush();
        }
    }

    private void overwrite(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        width = line.length();
    }
}
