package nishimori.campaign.tempering;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import nishimori.input.Setting;
import nishimori.spin.Hamiltonian;
import nishimori.tempering.Ladder;
import nishimori.tempering.Ladders;

/** The key {@code temperatures}, which gives each model and size its ladder. */
sealed interface LadderChoice {
    /** The ladder, before T_N is added. */
    Ladder ladder(Hamiltonian hamiltonian, int size);

    /** As it would be written in a run file. */
    Object written();

    static LadderChoice read(Optional<Setting> given) {
        if (given.isEmpty()) {
            return new Geometric(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
        }
        Setting setting = given.get();
        if (setting.isText()) {
            return switch (setting.text().toLowerCase(Locale.ROOT)) {
                case "auto" -> new Named("auto", Ladders::automatic);
                case "short" -> new Named("short", Ladders::shortest);
                default ->
                    throw setting.error(
                            "is not a ladder. Write \"auto\", \"short\", a list, or { min = 0.9, max = 2.0, count = 32 }.");
            };
        }
        if (setting.isTable()) {
            return Geometric.read(setting);
        }
        if (setting.items().size() > Ladders.MOST_RUNGS) {
            throw setting.error("lists more than " + Ladders.MOST_RUNGS + " temperatures. List fewer.");
        }
        return new Listed(new Ladder(
                setting.items().stream().map(LadderChoice::temperature).toList()));
    }

    private static double temperature(Setting setting) {
        if (setting.positive() < 1 / Ladder.HOTTEST || setting.positive() > Ladder.HOTTEST) {
            throw setting.error(
                    "is out of range. Give a temperature from 0.0001 to 10000, in units of the coupling J(Z).");
        }
        return setting.positive();
    }

    record Named(String written, BiFunction<Hamiltonian, Integer, Ladder> rule) implements LadderChoice {
        @Override
        public Ladder ladder(Hamiltonian hamiltonian, int size) {
            return rule.apply(hamiltonian, size);
        }
    }

    record Listed(Ladder rungs) implements LadderChoice {
        @Override
        public Ladder ladder(Hamiltonian hamiltonian, int size) {
            return rungs;
        }

        @Override
        public Object written() {
            return rungs.temperatures();
        }
    }

    /**
     * Whatever is left out is chosen for the model.
     *
     * @param span the hottest rung over the coldest, which lets one ladder follow T_N through a sweep
     */
    record Geometric(Optional<Double> min, Optional<Double> max, Optional<Double> span, Optional<Integer> count)
            implements LadderChoice {
        static Geometric read(Setting table) {
            table.allowing("min", "max", "span", "count");
            Geometric ladder = new Geometric(
                    table.find("min").map(LadderChoice::temperature),
                    table.find("max").map(LadderChoice::temperature),
                    table.find("span").map(Geometric::ratio),
                    table.find("count").map(count -> count.integer(1, Ladders.MOST_RUNGS)));
            if (ladder.max.isPresent() && ladder.span.isPresent()) {
                throw table.get("span", "1.55").error("and max both set the hottest rung. Remove one of them.");
            }
            if (ladder.min.orElse(0.0) > ladder.max.orElse(Ladder.HOTTEST)) {
                throw table.get("max", "2.0").error("is below min. Swap the two.");
            }
            return ladder;
        }

        private static double ratio(Setting span) {
            if (span.positive() < 1) {
                throw span.error("is below 1. Give the hottest temperature over the coldest, such as 1.55.");
            }
            return span.positive();
        }

        @Override
        public Ladder ladder(Hamiltonian hamiltonian, int size) {
            double low = min.orElseGet(() -> Math.min(Ladders.coldest(hamiltonian), max.orElse(Ladder.HOTTEST)));
            double high = max.or(() -> span.map(ratio -> Math.min(Ladder.HOTTEST, ratio * low)))
                    .orElseGet(() -> Math.max(Ladders.hottest(hamiltonian), low));
            return Ladder.geometric(
                    low, high, count.orElseGet(() -> Ladders.rungs(hamiltonian.spinLattice(size), low, high)));
        }

        @Override
        public Object written() {
            Map<String, Object> table = new LinkedHashMap<>();
            min.ifPresent(value -> table.put("min", value));
            max.ifPresent(value -> table.put("max", value));
            span.ifPresent(value -> table.put("span", value));
            count.ifPresent(value -> table.put("count", value));
            return table;
        }
    }
}
