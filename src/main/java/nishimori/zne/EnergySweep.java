package nishimori.zne;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.random.Seed;
import nishimori.stats.Estimate;

/** One loss depth of a {@link LossScan}: every quantity at every energy, and at infinite energy. Thread-safe. */
public final class EnergySweep {
    private final LossScan scan;
    private final double depth;
    private final List<ProductChannel> channels;
    private final ProductChannel ideal;
    private final Map<Quantity, List<Reading>> readings = new ConcurrentHashMap<>();
    private final Map<Quantity, Reading> exact = new ConcurrentHashMap<>();
    private final Map<Quantity, Extrapolation> fits = new ConcurrentHashMap<>();

    /** A source of channels, which may have computed them beforehand. */
    public interface Channels {
        LogicalChannel at(double photons, double depth);
    }

    public EnergySweep(LossScan scan, double depth, Channels source) {
        this.scan = scan;
        this.depth = depth;
        channels = scan.photons().stream().map(n -> pair(source, n)).toList();
        ideal = pair((n, x) -> InfiniteEnergy.underLoss(x), Double.POSITIVE_INFINITY);
        HaarEnsemble ensemble = new HaarEnsemble(scan.haarStates(), Seed.of(scan.seed()));
        for (Quantity quantity : Quantity.values()) {
            readings.put(
                    quantity,
                    channels.stream().map(c -> read(quantity, c, ensemble)).toList());
            exact.put(quantity, read(quantity, ideal, ensemble));
        }
    }

    public double depth() {
        return depth;
    }

    public double secondDepth() {
        return scan.secondDepth().orElse(depth);
    }

    /** At each of the scan's photon numbers. */
    public List<ProductChannel> channels() {
        return channels;
    }

    /** At infinite energy. */
    public ProductChannel idealChannel() {
        return ideal;
    }

    /** At each of the scan's photon numbers. */
    public List<Reading> readings(Quantity quantity) {
        return Objects.requireNonNull(readings.get(quantity));
    }

    /** The value at infinite energy, with no extrapolation. */
    public double exact(Quantity quantity) {
        return Objects.requireNonNull(exact.get(quantity)).value();
    }

    /** The extrapolation, which is made on first use. Refused if the scan has too few energies. */
    public Extrapolation fit(Quantity quantity) {
        return fits.computeIfAbsent(quantity, this::extrapolate);
    }

    /** How low an energy is enough for the Haar-averaged error. */
    public Parity parity() {
        return Parity.of(fit(Quantity.HAAR_ERROR), exact(Quantity.HAAR_ERROR));
    }

    private ProductChannel pair(Channels source, double photons) {
        LogicalChannel first = source.at(photons, depth);
        return new ProductChannel(first, secondDepth() == depth ? first : source.at(photons, secondDepth()));
    }

    private Reading read(Quantity quantity, ProductChannel pair, HaarEnsemble ensemble) {
        return switch (quantity) {
            case QUBIT ->
                new Reading(
                        pair.first().conditional(scan.observable(), scan.state()),
                        pair.first().weight(scan.state()),
                        0);
            case BELL_XX, BELL_YY, BELL_ZZ ->
                new Reading(
                        pair.conditional(quantity.correlator, quantity.correlator, TwoQubitState.BELL),
                        pair.weight(TwoQubitState.BELL),
                        0);
            case HAAR_ERROR -> {
                Estimate mean = ensemble.meanError(pair);
                yield new Reading(mean.value(), Double.NaN, mean.error());
            }
        };
    }

    private Extrapolation extrapolate(Quantity quantity) {
        List<Observation> data = new ArrayList<>();
        for (Reading reading : readings(quantity)) {
            data.add(new Observation(scan.photons().get(data.size()), reading.value()));
        }
        double deepest = quantity == Quantity.QUBIT ? depth : Math.max(depth, secondDepth());
        double lowest = quantity == Quantity.HAAR_ERROR ? 0 : -1;
        return scan.extrapolator(depth, quantity)
                .extrapolateExact(data, scan.cutoff().accuracy(), lowest, lowest + 2)
                .flagged(FitFlag.BEYOND_CAPACITY, deepest > PureLoss.CAPACITY_DEPTH)
                .flagged(
                        FitFlag.TRUNCATED,
                        channels.stream()
                                .anyMatch(c -> isTruncated(c.first())
                                        || (quantity != Quantity.QUBIT && isTruncated(c.second()))));
    }

    private boolean isTruncated(LogicalChannel channel) {
        return channel.error() > scan.cutoff().accuracy();
    }
}
