package nishimori.analysis.calibration;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.special.Beta;

/**
 * Failure rates whose threshold is known exactly, or which are known to have none. Each family has a free parameter,
 * which is drawn anew for every experiment.
 *
 * <p>The method's constants were chosen on the families that are not {@code heldOut}.
 */
enum KnownFamily {
    SCALING("pure scaling, ν from 1 to 1.5", 0.1, false, free -> scaling(1 + free / 2, 0, 1)),
    USUAL_DRIFT("usual drift, up to ±2/L^(5/3)", 0.1, false, free -> scaling(1.5, 4 * free - 2, 5.0 / 3)),
    SLOW_DRIFT("slow drift, up to ±1/L", 0.1, false, free -> scaling(1.5, 2 * free - 1, 1)),
    SATURATING("rates that saturate at ½", 0.01, false, free -> memory(0.05 + 0.85 * free, 0)),
    GROWING_ROUNDS("rounds that grow with size: a drift of −2/L", 0.01, false, free -> memory(0.01 + 0.04 * free, 1)),
    SLOWER_DRIFT("slower drift, up to ±0.5/L^0.75", 0.1, true, free -> scaling(1.5, free - 0.5, 0.75)),
    FAST_DRIFT("strong drift at ν = 1, up to ±8/L^2.5", 0.1, true, free -> scaling(1, 16 * free - 8, 2.5)),
    TURNING_DRIFT("a drift that turns back", 0.1, true, free -> turning(2 * free - 1)),
    REPETITION("the repetition code, against the odds of a flip", 1, true, free -> KnownFamily::repetition),
    BOUNDED_DISTANCE("a code that corrects a tenth of its bits", 0.1, true, free -> boundedDistance(1 + free)),

    BACON_SHOR("the Bacon-Shor code", 0, false, free -> KnownFamily::baconShor),
    SLOW_FALL("a crossing that falls as 1/√L", 0, false, free -> falling(0.5 + 0.1 * free)),
    BACON_SHOR_ROUNDS("the Bacon-Shor code over L rounds", 0, false, free -> KnownFamily::baconShorRounds),
    HEAVY_CHECKS("checks whose noise grows as L", 0, false, free -> heavyChecks(0.05 + 0.45 * free)),
    SHOR("Shor codes of L blocks of 2L qubits, with both errors", 0, true, free -> KnownFamily::shor),
    IDLING("a repetition code that idles for L steps", 0, true, free -> idling(0.5 + free));

    /** A failure rate by size and noise. */
    interface FailureRate {
        double at(int size, double p);
    }

    final String description;

    /** 0 where there is none. */
    final double threshold;

    final boolean heldOut;

    @SuppressWarnings("ImmutableEnumChecker") // a pure function
    private final DoubleFunction<FailureRate> member;

    KnownFamily(String description, double threshold, boolean heldOut, DoubleFunction<FailureRate> member) {
        this.description = description;
        this.threshold = threshold;
        this.heldOut = heldOut;
        this.member = member;
    }

    /** The member for a free parameter between 0 and 1. */
    FailureRate member(double free) {
        return member.apply(free);
    }

    /** Neighbouring sizes cross at a relative distance of amplitude × L^−decay from 0.1. */
    private static FailureRate scaling(double nu, double amplitude, double decay) {
        return (size, p) -> master(field(p / 0.1) * Math.pow(size, 1 / nu) + shift(size, nu, amplitude, decay));
    }

    /** The two corrections cancel at L = 4, and the crossing is furthest out near L = 6. */
    private static FailureRate turning(double sign) {
        return (size, p) -> master(field(p / 0.1) * Math.pow(size, 1 / 1.5)
                + shift(size, 1.5, 2 * sign, 1.5)
                + shift(size, 1.5, -16 * sign, 3));
    }

    private static FailureRate falling(double power) {
        return (size, p) -> master(field(p / 0.1 * Math.pow(size, power)) * Math.pow(size, 1 / 1.5));
    }

    private static double shift(int size, double nu, double amplitude, double decay) {
        return amplitude / (decay * nu - 1) * Math.pow(size, 1 / nu - decay);
    }

    /** Neither linear nor logarithmic, so that it is not of the form that is fitted. */
    private static double field(double ratio) {
        return Math.log(ratio) / 2 + Math.tanh(ratio - 1) / 2;
    }

    /** It levels off at ¾, as the toric code's does, and its log odds are no polynomial. */
    private static double master(double u) {
        return -0.75 * Math.expm1(-0.8 * Math.log1p(Math.exp(1.1 * u - 0.3)));
    }

    /** The usual rule of thumb for a memory experiment, over a number of rounds that grows as a power of the size. */
    private static FailureRate memory(double flips, double power) {
        return (size, p) -> -Math.expm1(-flips * Math.pow(size, power) * Math.pow(p / 0.01, (size + 1) / 2.0)) / 2;
    }

    private static FailureRate heavyChecks(double flips) {
        return (size, p) -> -Math.expm1(-flips * Math.pow(p * size / 0.1, (size + 1) / 2.0)) / 2;
    }

    private static double repetition(int size, double odds) {
        return majority(size, odds / (1 + odds));
    }

    /** Of 10 L bits it corrects L − 1 + extra errors, with the binomial tail continued between whole numbers. */
    private static FailureRate boundedDistance(double extra) {
        return (size, p) -> Beta.regularizedBeta(Math.min(1, p), size - 1 + extra, 9 * size + 2 - extra);
    }

    /** The majority of L columns, each of which has an odd number of flips among its L qubits. */
    private static double baconShor(int size, double p) {
        return majority(size, (1 - Math.pow(Math.max(0, 1 - 2 * p), size)) / 2);
    }

    /** A block's sign flips on an odd number of phase errors, and its majority on more than L bit errors. */
    private static double shor(int size, double p) {
        double sign = majority(size, (1 - Math.pow(Math.max(0, 1 - 2 * p), 2 * size)) / 2);
        double bit = (1 - Math.pow(1 - 2 * majority(2 * size, Math.min(0.5, p)), size)) / 2;
        return 1 - (1 - sign) * (1 - bit);
    }

    /** Each bit decays at a rate p, for a time that grows with L, before the one majority vote. */
    private static FailureRate idling(double time) {
        return (size, p) -> majority(size, -Math.expm1(-2 * p * time * (size + 2)) / 2);
    }

    private static double baconShorRounds(int size, double p) {
        return -Math.expm1(size * Math.log1p(-Math.min(1, 2 * baconShor(size, p)))) / 2;
    }

    /** The chance that most of so many bits flip, with a tie counted as half. */
    private static double majority(int bits, double flip) {
        int half = (bits + 1) / 2;
        return Beta.regularizedBeta(flip, half, half);
    }
}
