package nishimori.stim;

import java.io.IOException;
import java.io.InputStream;
import nishimori.input.Text;
import nishimori.stim.internal.syntax.LineScanner;

/**
 * The formats 01, dets and hits. Lines that start with # are skipped, and so are blank ones, except where a blank line
 * is a shot.
 */
final class TextShotReader extends ShotReader {
    private final LineScanner in;

    TextShotReader(ShotFormat format, String source, InputStream stream, ShotLayout layout) throws IOException {
        super(format, layout);
        in = new LineScanner(source, Text.open(stream));
    }

    @Override
    boolean fillBits() throws IOException {
        boolean blankIsShot = format == ShotFormat.HITS || (format == ShotFormat.ZERO_ONE && layout.bits() == 0);
        do {
            if (!in.nextLine()) {
                return false;
            }
        } while (!in.hasToken() && (in.peek() == '#' || !blankIsShot));
        switch (format) {
            case ZERO_ONE -> readDigits();
            case HITS -> readHits();
            default -> readLabels();
        }
        return true;
    }

    private void readDigits() {
        int width = layout.bits();
        int count = 0;
        while (hasValue()) {
            if (in.accept('1')) {
                if (count < width) {
                    set(count);
                }
            } else if (!in.accept('0')) {
                throw in.problem("the format 01 holds only 0 and 1, but here is " + in.token() + ". Check the format.");
            }
            count++;
        }
        if (count != width) {
            throw in.problem("this shot has " + count + " bits, but the model has " + layout.describe() + ". "
                    + layout.advice());
        }
    }

    private void readHits() {
        while (hasValue()) {
            boolean leadingZero = in.accept('0');
            long position = leadingZero ? 0 : in.natural();
            // "0010" is a shot in the format 01, and would be silently misread as a position.
            if (position < 0 || in.atDigit()) {
                throw in.problem("the format hits holds positions such as 3,17, but here is " + in.token()
                        + ". Check the format.");
            }
            setOnce(0, position, layout.bits());
        }
    }

    private void readLabels() {
        if (!in.accept("SHOT")) {
            throw in.problem("the format dets starts each line with \"shot\", but here is " + in.token()
                    + ". Check the format.");
        }
        while (hasValue()) {
            boolean detector = in.accept('D');
            long index = detector || in.accept('L') ? in.natural() : -1;
            if (index < 0) {
                throw in.problem(in.token() + " is neither a detector such as D3 nor an observable such as L0."
                        + " Give detection events, not measurements.");
            }
            setOnce(detector ? 0 : layout.detectors(), index, detector ? layout.detectors() : layout.observables());
        }
    }

    private void setOnce(int offset, long index, int count) {
        if (index >= count) {
            ShotLayout held =
                    format == ShotFormat.DETS ? new ShotLayout(layout.detectors(), layout.observables(), true) : layout;
            throw in.problem(in.token() + " is out of range: a shot holds " + held.describe() + ", counted from 0. "
                    + layout.advice());
        }
        int position = offset + (int) index;
        if ((bits[position >>> 6] >>> position & 1) != 0) {
            throw in.problem(
                    in.token() + " occurs twice in this shot. Give it once if it is set, and otherwise omit it.");
        }
        set(position);
    }

    // Spreadsheets and array libraries put separators of their own between values.
    private boolean hasValue() {
        while (in.hasToken()) {
            if (!in.accept(',') && !in.accept(';')) {
                return true;
            }
        }
        return false;
    }
}
