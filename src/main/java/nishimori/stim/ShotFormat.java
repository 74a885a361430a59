package nishimori.stim;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import nishimori.input.InputException;

/** Stim's formats for files of shots. None has a header, so a reader must be told what a shot holds. */
public enum ShotFormat {
    /** A line of the characters 0 and 1. */
    ZERO_ONE("01"),
    /** Bits packed into bytes, least significant first. */
    B8("b8"),
    /** A line such as {@code shot D3 L0}. */
    DETS("dets"),
    /** A line of the positions of the set bits, such as {@code 3,17}. */
    HITS("hits"),
    /** One byte for each run of zeros. */
    R8("r8"),
    /** 64 shots at a time, with one 64-bit word for each bit. */
    PTB64("ptb64");

    private final String spelling;

    ShotFormat(String spelling) {
        this.spelling = spelling;
    }

    /** The format that Stim calls so, in any letter case. */
    public static ShotFormat named(String name) {
        for (ShotFormat format : values()) {
            if (format.spelling.equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new InputException(
                "\"" + name + "\" is not a format of shots. Use one of " + Arrays.toString(values()) + ".");
    }

    /** Reads shots from a stream, which stays the caller's to close; {@code source} is what messages call it. */
    public ShotReader reader(String source, InputStream in, ShotLayout layout) throws IOException {
        return switch (this) {
            case ZERO_ONE, DETS, HITS -> new TextShotReader(this, source, in, layout);
            case B8, R8, PTB64 -> new BinaryShotReader(this, source, in, layout);
        };
    }

    /** Writes shots to a stream, which stays the caller's to close. */
    public ShotWriter writer(OutputStream out, ShotLayout layout) {
        return new ShotWriter(this, out, layout);
    }

    /** Refuses a number of shots that this format cannot hold. */
    public void requireWhole(long shots) {
        if (this == PTB64 && shots % 64 != 0) {
            throw new InputException("The format ptb64 holds shots in groups of 64, and " + shots
                    + " is not a multiple of 64. Change the number of shots or the format.");
        }
    }

    @Override
    public String toString() {
        return spelling;
    }
}
