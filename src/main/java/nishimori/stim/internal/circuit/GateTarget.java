package nishimori.stim.internal.circuit;

/**
 * The targets of a circuit's instructions, packed into ints. {@code rec[-k]} is −k. Otherwise the low bits number a
 * qubit, in order of first appearance, and the high bits hold a Pauli and flags.
 *
 * <p>A Pauli is two bits, X and Z, and signs are dropped: they change the noiseless results, never which of them flip.
 */
public final class GateTarget {
    public static final int X = 1;
    public static final int Z = 2;
    public static final int Y = X | Z;

    /** Marks a factor that {@code *} joins to the one before it. */
    static final int JOINED = 1 << 26;

    /** A sweep bit. No sweep data is read, so it is always 0. */
    static final int SWEEP = 1 << 27;

    private static final int PAULI_SHIFT = 24;

    private GateTarget() {}

    public static int of(int pauli, int qubit) {
        return (pauli << PAULI_SHIFT) | qubit;
    }

    public static int qubit(int target) {
        return target & ((1 << PAULI_SHIFT) - 1);
    }

    public static int pauli(int target) {
        return (target >> PAULI_SHIFT) & Y;
    }

    public static boolean isRecord(int target) {
        return target < 0;
    }

    public static boolean isBit(int target) {
        return isRecord(target) || target == SWEEP;
    }

    public static boolean isJoined(int target) {
        return !isRecord(target) && (target & JOINED) != 0;
    }

    /** A Pauli string such as {@code XZ} or {@code _Y}, with two bits for each qubit and the first qubit lowest. */
    public static int paulis(String letters) {
        int bits = 0;
        for (int i = 0; i < letters.length(); i++) {
            bits |= "_XZY".indexOf(letters.charAt(i)) << (2 * i);
        }
        return bits;
    }
}
