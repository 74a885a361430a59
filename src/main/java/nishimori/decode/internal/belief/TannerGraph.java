package nishimori.decode.internal.belief;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.decode.internal.mechanisms.DetectorNumbering;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/** A fault model as belief propagation sees it: a variable for each distinct whole symptom, and a check per detector. */
public final class TannerGraph {
    private final SparseRows variableOfFault;
    private final Mechanisms variables;
    private final SparseRows checks;

    public TannerGraph(FaultModel model) {
        Map<Symptom, Integer> numbers = new HashMap<>();
        List<Symptom> symptoms = new ArrayList<>();
        SparseRows.RowCollector ofFault = new SparseRows.RowCollector();
        for (int fault = 0; fault < model.faults(); fault++) {
            Symptom symptom = model.fault(fault).symptom();
            if (numbers.putIfAbsent(symptom, symptoms.size()) == null) {
                symptoms.add(symptom);
            }
            ofFault.addRow(numbers.getOrDefault(symptom, 0));
        }
        variableOfFault = ofFault.build();
        variables = new Mechanisms(model, new DetectorNumbering(model), symptoms, variableOfFault);
        checks = variables.detectors().transposed(variables.detectorCount());
    }

    public Mechanisms variables() {
        return variables;
    }

    /** The variables of each detector. */
    public SparseRows checks() {
        return checks;
    }

    public int variableOf(int fault) {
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
