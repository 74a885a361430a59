package nishimori.campaign.decoding.internal.shots;

import nishimori.input.InputException;
import nishimori.store.Packer;
import nishimori.store.Unpacker;

/** The format number with which every stored result and checkpoint of a decoding task starts. */
public final class PayloadVersion {
    /** The first format in which chunks count their discarded shots, and exact rates give their share. */
    public static final int DISCARDS = 2;

    /** The first in which they say which method {@code optimal} took. Before it, there were only the worms. */
    static final int METHODS = 2;

    private static final int VERSION = 2;

    private PayloadVersion() {}

    /** The format of a payload. */
    public static int of(byte[] payload) {
        return new Unpacker(payload).getInt();
    }

    /** Reads past the number, and refuses that of a later release. */
    public static Unpacker open(byte[] payload) {
        Unpacker in = new Unpacker(payload);
        int version = in.getInt();
        if (version < 1 || version > VERSION) {
            throw new InputException("The folder holds decoding results of format " + version
                    + ", and this version reads formats up to " + VERSION + ". Use the version that wrote them.");
        }
        return in;
    }

    /** A new payload, which holds the number so far. */
    public static Packer start() {
        return new Packer().putInt(VERSION);
    }
}
