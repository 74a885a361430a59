package nishimori.tempering;

/**
 * How long to simulate. A sweep is {@code metropolis} passes over all spins, then one exchange pass.
 *
 * @param thermalize the sweeps before measuring
 * @param sweeps the sweeps that are measured
 */
public record Schedule(int thermalize, int sweeps, int metropolis, Start start) {
    public Schedule {
        if (thermalize < 0 || sweeps < 1 || metropolis < 1 || thermalize > Integer.MAX_VALUE - sweeps) {
            throw new IllegalArgumentException("A schedule needs thermalize ≥ 0, sweeps ≥ 1 and metropolis ≥ 1, not "
                    + thermalize + ", " + sweeps + " and " + metropolis + ".");
        }
    }

    public int totalSweeps() {
        return thermalize + sweeps;
    }
}
