package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import nishimori.model.internal.code.QuantumCode.CodeGeometry;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/** A triangular patch of a colour code, of odd distance. Each face has a Z check and an X check on its qubits. */
abstract class ColourCode extends DerivedCodeFamily {
    /** A face with the places of its qubits. Places only tell qubits apart and order them. */
    record ColourFace(GridPoint centre, List<GridPoint> qubits) {}

    abstract List<ColourFace> faces(int distance);

    @Override
    public final int dimensions() {
        return 2;
    }

    @Override
    final Optional<String> whyNotBuilt(int size) {
        return size % 2 == 1
                ? Optional.empty()
                : Optional.of("the " + name() + " code has an odd distance, and " + size + " is even. Give "
                        + (size > 2 ? (size - 1) + " or " : "") + (size + 1) + ".");
    }

    @Override
    final QuantumCode build(int size) {
        List<ColourFace> faces = faces(size);
        Map<GridPoint, Integer> numbers = new HashMap<>();
        faces.stream()
                .flatMap(face -> face.qubits().stream())
                .distinct()
                .sorted(Comparator.comparingInt(GridPoint::y).thenComparingInt(GridPoint::x))
                .forEachOrdered(qubit -> numbers.put(qubit, numbers.size()));
        List<PauliProduct> checks = new ArrayList<>();
        for (ErrorSector sector : sectors()) {
            for (ColourFace face : faces) {
                int[] qubits = face.qubits().stream()
                        .mapToInt(qubit -> Objects.requireNonNull(numbers.get(qubit)))
                        .sorted()
                        .toArray();
                checks.add(PauliProduct.detecting(sector, qubits));
            }
        }
        CodeGeometry geometry = check -> {
            GridPoint centre = faces.get(check % faces.size()).centre();
            return new double[] {centre.x(), centre.y()};
        };
        return QuantumCode.generatedBy(numbers.size(), checks, Optional.of(geometry));
    }
}
