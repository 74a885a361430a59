package nishimori.model.internal.code;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/** The rotated surface code with X and Z exchanged on its vertical qubits, so that every face is the check XZZX. */
final class XzzxCode extends DerivedCodeFamily {
    private final RotatedCode rotated = new RotatedCode();

    @Override
    public String name() {
        return "xzzx";
    }

    @Override
    public long qubitCount(long size) {
        return rotated.qubitCount(size);
    }

    @Override
    public int dimensions() {
        return 2;
    }

    @Override
    public Optional<UnitCell> bulk() {
        return Optional.of(UnitCells.XZZX);
    }

    @Override
    public boolean hasVerticalQubits() {
        return true;
    }

    @Override
    QuantumCode build(int size) {
        QuantumCode css = rotated.at(size);
        List<PauliProduct> checks = css.checks().stream()
                .map(check -> new PauliProduct(mixed(css, check.x(), check.z()), mixed(css, check.z(), check.x())))
                .toList();
        return QuantumCode.generatedBy(css.qubits(), checks, css.geometry());
    }

    private static int[] mixed(QuantumCode css, int[] ifHorizontal, int[] ifVertical) {
        return IntStream.concat(
                        Arrays.stream(ifHorizontal).filter(css::isHorizontal),
                        Arrays.stream(ifVertical).filter(qubit -> !css.isHorizontal(qubit)))
                .toArray();
    }
}
