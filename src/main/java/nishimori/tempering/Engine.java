package nishimori.tempering;

import nishimori.tempering.internal.sliced.Kernel;

/** The two implementations of the same Markov chain. They use random numbers differently, so agree within errors. */
public enum Engine {
    /** 64 samples to a word, on vectors where the JVM has them. */
    SLICED,
    /** One spin at a time, some hundred times slower. */
    PLAIN;

    /** What the sliced engine runs on in this JVM, such as "512-bit vectors". */
    public static String hardware() {
        return Kernel.best().name();
    }

    /** Whether this JVM lets the sliced engine use vectors. The numbers are the same without them. */
    public static boolean hasVectors() {
        return Kernel.best().width() > 1;
    }
}
