package nishimori.zne;

/** The Hermite functions ψ_n(q): the position wavefunctions of the Fock states. */
final class Hermite {
    private static final double RESCALE_AT = 1e100;

    private Hermite() {}

    /** ψ_0(q) to ψ_(levels − 1)(q). */
    static double[] functions(int levels, double q) {
        double[] psi = new double[levels];
        // The Gaussian underflows beyond q ≈ 38, where high levels still live, so it is carried as a logarithm.
        double logScale = -q * q / 2 - StrictMath.log(Math.PI) / 4;
        double scale = StrictMath.exp(logScale);
        double previous = 0;
        double current = 1;
        for (int n = 0; n < levels; n++) {
            psi[n] = current * scale;
            double next = (Math.sqrt(2) * q * current - Math.sqrt(n) * previous) / Math.sqrt(n + 1);
            previous = current;
            current = next;
            if (Math.abs(current) > RESCALE_AT) {
                previous /= RESCALE_AT;
                current /= RESCALE_AT;
                logScale += StrictMath.log(RESCALE_AT);
                scale = StrictMath.exp(logScale);
            }
        }
        return psi;
    }

    /** The position, and the momentum, beyond which all of these levels are negligible. */
    static double reach(int levels) {
        return Math.sqrt(2 * levels + 1) + 6;
    }

    /** The wavefunction of each Fock vector at each position, as {@code [vector][position]}. */
    static double[][] wavefunctions(double[][] vectors, double[] positions) {
        int levels = vectors[0].length;
        double[][] values = new double[vectors.length][positions.length];
        for (int i = 0; i < positions.length; i++) {
            double[] psi = functions(levels, positions[i]);
            for (int v = 0; v < vectors.length; v++) {
                for (int n = 0; n < levels; n++) {
                    values[v][i] += vectors[v][n] * psi[n];
                }
            }
        }
        return values;
    }

    /** The multiples of {@code step} that cover the reach of these levels, in rising order with 0 in the middle. */
    static double[] grid(int levels, double step) {
        int half = (int) Math.ceil(reach(levels) / step);
        double[] positions = new double[2 * half + 1];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (i - half) * step;
        }
        return positions;
    }
}
