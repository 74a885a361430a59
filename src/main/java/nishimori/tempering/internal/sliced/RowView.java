package nishimori.tempering.internal.sliced;

/** A movable view of evenly spaced rows of an array. */
final class RowView {
    long[] words = new long[0];
    int from;
    int stride;

    RowView of(long[] words, int from, int stride) {
        this.words = words;
        this.from = from;
        this.stride = stride;
        return this;
    }
}
