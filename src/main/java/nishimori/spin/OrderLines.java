package nishimori.spin;

/**
 * The products of spins whose mean is an order parameter. Each is a Polyakov line, or for a magnetisation one spin.
 *
 * @param spins by line, its spins, each as {@code site × spinsPerSite + spin}
 * @param positions by direction across the lines, and then by line, from 0 up to the size
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OrderLines(int[][] spins, int[][] positions) {
    public int count() {
        return spins.length;
    }
}
