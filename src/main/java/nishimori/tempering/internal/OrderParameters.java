package nishimori.tempering.internal;

/** What is read from one sector of every replica and sample, indexed by {@code 64 × replica + sample}. */
public final class OrderParameters {
    /** |m|, the size of the mean Polyakov line. */
    public final double[] magnitude;

    /** |m(k)|² at the smallest wave vector, averaged over its two directions. */
    public final double[] wave;

    /** The mean product of the spins around a cell. */
    public final double[] plaquette;

    public OrderParameters(int readings) {
        magnitude = new double[readings];
        wave = new double[readings];
        plaquette = new double[readings];
    }
}
