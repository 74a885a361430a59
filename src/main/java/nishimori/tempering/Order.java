package nishimori.tempering;

/** What is read from one sector of every replica and sample, indexed by {@code 64 × replica + sample}. */
final class Order {
    /** |m|, the size of the mean Polyakov line. */
    final double[] magnitude;

    /** |m(k)|² at the smallest wave vector, averaged over its two directions. */
    final double[] wave;

    /** The mean product of the spins around a cell. */
    final double[] plaquette;

    Order(int readings) {
        magnitude = new double[readings];
        wave = new double[readings];
        plaquette = new double[readings];
    }
}
