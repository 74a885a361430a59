package nishimori.tempering;

/** A movable view of evenly spaced rows of an array. */
final class Rows {
    long[] words = new long[0];
    int from;
    int stride;

    Rows of(long[] words, int from, int stride) {
        this.words = words;
        this.from = from;
        this.stride = stride;
        return this;
    }
}
