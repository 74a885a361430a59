package nishimori.decode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/** A fault model as belief propagation sees it: a variable for each distinct whole symptom, and a check per detector. */
final class TannerGraph {
    private final Rows variableOfFault;
    private final Mechanisms variables;
    private final Rows checks;

    TannerGraph(FaultModel model) {
        Map<Symptom, Integer> numbers = new HashMap<>();
        List<Symptom> symptoms = new ArrayList<>();
        Rows.Builder ofFault = new Rows.Builder();
        for (int fault = 0; fault < model.faults(); fault++) {
            Symptom symptom = model.fault(fault).symptom();
            if (numbers.putIfAbsent(symptom, symptoms.size()) == null) {
                symptoms.add(symptom);
            }
            ofFault.addRow(numbers.getOrDefault(symptom, 0));
        }
        variableOfFault = ofFault.build();
        variables = new Mechanisms(model, symptoms, variableOfFault);
        checks = variables.detectors().transposed(model.detectors());
    }

    Mechanisms variables() {
        return variables;
    }

    /** The variables of each detector. */
    Rows checks() {
        return checks;
    }

    int variableOf(int fault) {
        return variableOfFault.at(fault);
    }

    /** The most variables that any check has. */
    int widestCheck() {
        int widest = 0;
        for (int check = 0; check < checks.count(); check++) {
            widest = Math.max(widest, checks.length(check));
        }
        return widest;
    }
}
