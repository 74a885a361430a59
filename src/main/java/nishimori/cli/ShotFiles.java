package nishimori.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import nishimori.input.InputException;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotReader;

/**
 * Opens a file of shots. No format has a header, and almost any bytes are valid as {@code b8}, so text that is given as
 * a binary format would be read as other shots without complaint. Such a file is refused here.
 */
final class ShotFiles {
    private static final int PEEK_BYTES = 4096;

    /** Fewer characters than this could be binary shots that look like text by chance. */
    private static final int TELLING_LENGTH = 16;

    private static final Pattern ZERO_ONE = Pattern.compile("[01]+");
    private static final Pattern DETS = Pattern.compile("shot[ \\tDLM0-9]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern HITS = Pattern.compile("[0-9][0-9, ]*");

    private ShotFiles() {}

    /** {@code flag} is the one that named the format, such as {@code --in_format}. */
    static ShotReader open(InputFile file, ShotFormat format, String flag, ShotLayout layout) throws IOException {
        if (!List.of(ShotFormat.B8, ShotFormat.R8, ShotFormat.PTB64).contains(format)) {
            return format.reader(file.name(), file.stream(), layout);
        }
        int width = layout.detectors() + (layout.appended() ? layout.observables() : 0);
        InputStream in = new BufferedInputStream(file.stream());
        String start = InputFile.peekAtText(in, PEEK_BYTES);
        Optional<ShotFormat> text = textFormat(start, width);
        if (text.isPresent()) {
            throw InputException.at(
                    file.name(),
                    "this is text in the format " + text.get() + ", but " + flag + " says " + format + ". Give " + flag
                            + " " + text.get() + ".");
        }
        return format.reader(file.name(), in, layout);
    }

    private static Optional<ShotFormat> textFormat(String start, int width) {
        // The last line may be cut short. It is left out, unless a shot is so wide that it is the only one.
        int end = 1 + Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        boolean wide = end == 0 && start.length() > PEEK_BYTES / 4 && width >= start.length();
        String whole = wide ? start : start.substring(0, end);
        List<String> lines =
                whole.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
        if (lines.isEmpty() || !start.chars().allMatch(c -> (c >= ' ' && c <= '~') || "\t\r\n".indexOf(c) >= 0)) {
            return Optional.empty();
        }
        boolean telling = whole.length() >= TELLING_LENGTH;
        int length = lines.get(0).length();
        if (allMatch(lines, ZERO_ONE) && lines.stream().allMatch(line -> line.length() == length)) {
            return telling || length == width ? Optional.of(ShotFormat.ZERO_ONE) : Optional.empty();
        }
        if (allMatch(lines, DETS)) {
            return Optional.of(ShotFormat.DETS);
        }
        return telling && allMatch(lines, HITS) ? Optional.of(ShotFormat.HITS) : Optional.empty();
    }

    private static boolean allMatch(List<String> lines, Pattern pattern) {
        return lines.stream().allMatch(pattern.asMatchPredicate());
    }
}
