package nishimori.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.model.Models;
import nishimori.model.internal.code.UnitCell;
import nishimori.model.internal.code.UnitCells;
import nishimori.spin.Hamiltonian;

/** Spin models from unit cells, for tests. Most of these cells are of no built-in family. */
public final class CellModels {
    private CellModels() {}

    /** A built-in family, or one of the cells of {@link #code}, under one of the noises of {@link #noise}. */
    public static Hamiltonian of(String code, String noise, double p) {
        return Hamiltonian.family(Models.parse(noise(noise) + "\ncode = " + code(code)))
                .apply(p);
    }

    /** The value of the key {@code code}. */
    public static String code(String name) {
        return switch (name) {
            case "square" -> checks("X h(0,0) h(-1,0) v(0,0) v(0,-1)", "Z h(0,0) h(0,1) v(0,0) v(1,0)");
            // The toric code with Y in place of Z on its horizontal qubits, so that one spin toggles both bits.
            case "twisted" -> checks("X h(0,0) h(-1,0) v(0,0) v(0,-1)", "Y h(0,0) h(0,1) Z v(0,0) v(1,0)");
            case "half-checked" -> checks("X a(0,0) a(-1,0) b(0,0) b(0,-1) c(-1,0) c(0,-1)", "Z a(0,0) b(0,0) c(0,0)");
            case "wen" -> checks("X q(0,0) q(1,1) Z q(1,0) q(0,1)");
            case "kagome" ->
                checks(
                        "X a(0,0) c(0,0) d(0,0) f(0,0)",
                        "X a(0,0) b(0,0) d(1,0) e(1,0)",
                        "X b(0,0) c(0,0) e(0,1) f(0,1)",
                        "Z a(0,0) b(0,0) c(0,0)",
                        "Z d(0,0) e(0,0) f(0,0)",
                        "Z a(0,1) b(0,0) c(1,0) d(1,0) e(1,1) f(0,1)");
            case "diamond" ->
                checks(
                        "X a(0,0,0) b(0,0,0) c(0,0,0) d(0,0,0)",
                        "X a(0,0,0) b(1,0,0) c(0,1,0) d(0,0,1)",
                        "Z a(1,0,0) a(0,1,0) b(1,0,0) b(1,1,0) c(0,1,0) c(1,1,0)",
                        "Z a(1,0,0) a(0,0,1) b(1,0,0) b(1,0,1) d(0,0,1) d(1,0,1)",
                        "Z a(0,1,0) a(0,0,1) c(0,1,0) c(0,1,1) d(0,0,1) d(0,1,1)",
                        "Z b(1,1,0) b(1,0,1) c(1,1,0) c(0,1,1) d(1,0,1) d(0,1,1)");
            // Its symmetries are fractals.
            case "newman-moore" -> checks("X a(0,0) a(1,0) a(0,1) b(0,0) b(1,0) b(0,1)", "Z a(0,0) b(0,0)");
            case "chains" -> checks("X a(0,0) a(0,1) b(1,0) b(1,1)", "Z a(0,0) b(1,0)");
            case "two-squares" ->
                checks(
                        "X a(0,0) a(-1,0) b(0,0) b(0,-1)",
                        "Z a(0,0) a(0,1) b(0,0) b(1,0)",
                        "X c(0,0) c(-1,0) d(0,0) d(0,-1)",
                        "Z c(0,0) c(0,1) d(0,0) d(1,0)");
            case "cubic-of-eight" -> doubled(UnitCells.TORIC_3D);
            case "heavy" -> heavy();
            default -> "'" + name + "'";
        };
    }

    /** A kind of noise by its name, or: "lopsided", "unequal", "no-y", "faulty" and "faulty-depolarizing". */
    public static String noise(String name) {
        return switch (name) {
            case "lopsided" -> "noise = 'pauli'\nx = 'p/5'\ny = '0.7*p'\nz = 'p/10'";
            case "unequal" -> "noise = 'independent'\nx = 'p'\nz = 'p/2'";
            case "no-y" -> "noise = 'pauli'\nx = 'p/2'\nz = 'p/2'";
            case "faulty" -> "noise = 'bit-flip'\nq = 'p/2'";
            case "faulty-depolarizing" -> "noise = 'depolarizing'\nq = 'p'";
            default -> "noise = '" + name + "'";
        };
    }

    /** The square lattice with each bond made of eight qubits side by side, so that a spin has 32 terms. */
    private static String heavy() {
        StringBuilder star = new StringBuilder("X");
        List<String> checks = new ArrayList<>(List.of("Z h0(0,0) h0(0,1) v0(0,0) v0(1,0)"));
        for (int k = 0; k < 8; k++) {
            star.append(" h#(0,0) h#(-1,0) v#(0,0) v#(0,-1)".replace("#", "" + k));
            if (k > 0) {
                checks.addAll(List.of("Z h0(0,0) h" + k + "(0,0)", "Z v0(0,0) v" + k + "(0,0)"));
            }
        }
        checks.add(star.toString());
        return checks(checks.toArray(String[]::new));
    }

    /** The same code in three dimensions, with a cell twice as wide in each. No line then has one kind of spin alone. */
    private static String doubled(UnitCell cell) {
        List<String> checks = new ArrayList<>();
        for (int corner = 0; corner < 8; corner++) {
            for (UnitCell.CellCheck check : cell.checks()) {
                StringBuilder text = new StringBuilder(check.factors().get(0).x() ? "X" : "Z");
                for (UnitCell.CellFactor factor : check.factors()) {
                    StringBuilder name = new StringBuilder(cell.qubits().get(factor.qubit()));
                    List<String> offset = new ArrayList<>();
                    for (int axis = 0; axis < 3; axis++) {
                        int place = factor.offset().get(axis) + (corner >> axis & 1);
                        name.append(place & 1);
                        offset.add(String.valueOf(place >> 1));
                    }
                    text.append(' ')
                            .append(name)
                            .append('(')
                            .append(String.join(",", offset))
                            .append(')');
                }
                checks.add(text.toString());
            }
        }
        return checks(checks.toArray(String[]::new));
    }

    private static String checks(String... checks) {
        return Stream.of(checks).collect(Collectors.joining("', '", "{ checks = ['", "'] }"));
    }
}
