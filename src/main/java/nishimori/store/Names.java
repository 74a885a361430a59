package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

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
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
