package nishimori.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.input.Setting;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.keys.LinearRate;

/**
 * Finds the keys of a valid model that ask for something which the model then does not do. They get a warning and no
 * refusal, since run files that hold them must keep working. A key that only repeats what holds anyway gets none, and so
 * a model's own {@link Model#definition} is never warned about for what it writes out.
 */
final class IneffectiveKeys {
    private final Setting table;
    private final List<String> warnings = new ArrayList<>();

    private IneffectiveKeys(Setting table) {
        this.table = table;
    }

    static List<String> warnings(Setting table, CodeFamily code, NoiseModel noise) {
        IneffectiveKeys keys = new IneffectiveKeys(table);
        keys.checkLoss(noise);
        keys.checkOrientations(code);
        keys.checkPhaseFlips(code);
        if (noise.equalCouplings()) {
            noise.whyNoSpinModel()
                    .ifPresent(why ->
                            keys.warn(table.find("couplings"), "it is for tempering, and " + why + ". Remove it."));
        }
        return List.copyOf(keys.warnings);
    }

    private void checkLoss(NoiseModel noise) {
        Optional<Setting> loss = table.find("loss");
        if (table.find("loss_map").isPresent()) {
            warn(loss.filter(key -> key.number() > 0), "loss_map replaces the uniform loss. Remove one of them.");
        } else if (loss.map(key -> LinearRate.read(key).isZero())
                .orElse(!noise.channels().contains("loss"))) {
            warn(table.find("heralded").filter(Setting::flag), "no qubit is lost. Give a loss above 0, or remove it.");
        }
    }

    private void checkOrientations(CodeFamily code) {
        boolean allHorizontal = !code.hasVerticalQubits();
        if (allHorizontal) {
            Optional<Object> h = table.find("h").map(Setting::plain);
            warn(
                    table.find("v").filter(v -> !h.equals(Optional.of(v.plain()))),
                    "all qubits of the " + code.name() + " code count as horizontal. Give its rates under h.");
        }
        for (String error : List.of("x", "y", "z")) {
            if (within("h", error).isPresent()
                    && (allHorizontal || within("v", error).isPresent())) {
                warn(table.find(error), "every qubit takes its own " + error + " from h or v. Remove one of them.");
            }
        }
    }

    private void checkPhaseFlips(CodeFamily code) {
        boolean unseen = !code.sectors().contains(ErrorSector.Z);
        Optional<Setting> yErrors = table.find("y_errors");
        boolean marginalised = PauliNoiseModel.marginalises(table);
        if (unseen || marginalised) {
            String why = unseen
                    ? "the " + code.name() + " code has no check that sees a phase flip. Remove it."
                    : "with y_errors = \"marginalised\", only bit flips remain. Remove one of them.";
            Stream.of(table.find("z"), within("h", "z"), within("v", "z"))
                    .forEach(z -> warn(z.filter(key -> !LinearRate.read(key).isZero()), why));
        }
        if (unseen && !marginalised) {
            warn(yErrors, "the " + code.name() + " code sees a Y only as a bit flip. Remove it.");
        }
    }

    private Optional<Setting> within(String orientation, String error) {
        return table.find(orientation).flatMap(rates -> rates.find(error));
    }

    private void warn(Optional<Setting> key, String whyAndRemedy) {
        key.ifPresent(given -> warnings.add(given.warning("has no effect: " + whyAndRemedy)));
    }
}
