package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/** The subsystem code on L rows of L qubits, whose gauge operators are ZZ within a column and XX within a row. */
final class BaconShorCode extends DerivedCodeFamily {
    @Override
    public String name() {
        return "bacon-shor";
    }

    @Override
    public long qubitCount(long size) {
        return size * size;
    }

    @Override
    public int dimensions() {
        return 2;
    }

    @Override
    public double checksPerQubit(int size) {
        return 2.0 / size;
    }

    @Override
    QuantumCode build(int size) {
        int qubits = size * size;
        List<PauliProduct> gauge = new ArrayList<>();
        for (int qubit = 0; qubit + size < qubits; qubit++) {
            gauge.add(PauliProduct.detecting(ErrorSector.X, new int[] {qubit, qubit + size}));
        }
        for (int qubit = 0; qubit < qubits; qubit++) {
            if (qubit % size < size - 1) {
                gauge.add(PauliProduct.detecting(ErrorSector.Z, new int[] {qubit, qubit + 1}));
            }
        }
        return QuantumCode.generatedBy(qubits, gauge, Optional.empty());
    }
}
