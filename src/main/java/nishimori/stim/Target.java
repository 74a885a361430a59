package nishimori.stim;

/**
 * The targets of a circuit's instructions, packed into ints. {@code rec[-k]} is −k. Otherwise the low bits number a
 * qubit, in order of first appearance, and the high bits hold a Pauli and flags.
 *
 * <p>A Pauli is two bits, X and Z, and signs are dropped: they change the noiseless results, never which of them flip.
 */
final class Target {
    static final int X = 1;
    static final int Z = 2;
    static final int Y = X | Z;

    /** Marks a factor that {@code *} joins to the one before it. */
    static final int JOINED = 1 << 26;

    /** A sweep bit. No sweep data is read, so it is always 0. */
    static final int SWEEP = 1 << 27;

    private static final int PAULI_SHIFT = 24;

    private Target() {}

    static int of(int pauli, int qubit) {
        return (pauli << PAULI_SHIFT) | qubit;
    }

    static int qubit(int target) {
        return target & ((1 << PAULI_SHIFT) - 1);
    }

    static int pauli(int target) {
        return (target >> PAULI_SHIFT) & Y;
    }

    static boolean isRecord(int target) {
        return target < 0;
    }

    static boolean isBit(int target) {
        return isRecord(target) || target == SWEEP;
    }

    static boolean isJoined(int target) {
        return !isRecord(target) && (target & JOINED) != 0;
    }

    /** A Pauli string such as {@code XZ} or {@code _Y}, with two bits for each qubit and the first qubit lowest. */
    static int paulis(String letters) {
        int bits = 0;
        for (int i = 0; i < letters.length(); i++) {
            bits |= "_XZY".indexOf(letters.charAt(i)) << (2 * i);
        }
        return bits;
    }
}
