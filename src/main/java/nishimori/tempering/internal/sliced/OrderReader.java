package nishimori.tempering.internal.sliced;

import nishimori.tempering.internal.OrderParameters;

/** Reads order parameters from the bits of one group of {@link SlicedReplicas}. */
interface OrderReader {
    /** Writes the group's readings from the index {@code from} on. */
    void read(long[] bits, int sector, OrderParameters out, int from);
}
