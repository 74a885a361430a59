package nishimori.zne;

/** y(n) = limit + amplitude × n^(−exponent). */
public record PowerLaw(double limit, double amplitude, double exponent) {
    public double at(double photons) {
        return amplitude == 0 ? limit : limit + amplitude * StrictMath.pow(photons, -exponent);
    }
}
