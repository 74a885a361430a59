package nishimori.campaign.decoding.internal.shots;

import nishimori.input.InputException;
import nishimori.store.Packer;
import nishimori.store.Unpacker;

/** The format number with which every stored result and checkpoint of a decoding task starts. */
public final class PayloadVersion {
    private static final int VERSION = 1;

    private PayloadVersion() {}

    /** Reads past the number, and refuses any other. */
    public static Unpacker open(byte[] payload) {
        Unpacker in = new Unpacker(payload);
        int version = in.getInt();
        if (version != VERSION) {
            throw new InputException("The folder holds decoding results of format " + version
                    + ", and this version reads format " + VERSION + ". Use the version that wrote them.");
        }
        return in;
    }

    /** A new payload, which holds the number so far. */
    public static Packer start() {
        return new Packer().putInt(VERSION);
    }
}
