package nishimori.store;

import java.util.regex.Pattern;
import nishimori.internal.Sha256;

/** Turns any text into a name that is safe for a file or an HDF5 object. */
public final class Names {
    private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.=+-]{0,119}");
    private static final int KEPT = 80;

    private Names() {}

    /** The text itself where it is safe. Otherwise its plain characters, and a digest that keeps names distinct. */
    public static String safe(String text) {
        if (SAFE.matcher(text).matches()) {
            return text;
        }
        String plain = text.replaceAll("[^A-Za-z0-9_]+", "_");
        return plain.substring(0, Math.min(KEPT, plain.length())) + "_"
                + digest(text).substring(0, 8);
    }

    /** The first 128 bits of the text's SHA-256, in hexadecimal. */
    public static String digest(String text) {
        return Sha256.hex(text).substring(0, 32);
    }
}
