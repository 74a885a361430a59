package nishimori.model.internal.code;

/** The unit cells of the built-in families. Their order fixes that of qubits and detectors, so it must never change. */
public final class UnitCells {
    /** The square lattice, with X checks on its vertices. */
    public static final UnitCell TORIC =
            UnitCellParser.of("X h(0,0) h(-1,0) v(0,0) v(0,-1)", "Z h(0,0) h(0,1) v(0,0) v(1,0)");

    /** The toric code with X and Z exchanged on its vertical qubits. */
    public static final UnitCell XZZX =
            UnitCellParser.of("X h(0,0) h(-1,0) Z v(0,0) v(0,-1)", "Z h(0,0) h(0,1) X v(0,0) v(1,0)");

    /** X checks on the vertices of the triangular lattice, whose edges a, b and c bound the cell's first triangle. */
    public static final UnitCell TRIANGULAR = UnitCellParser.of(
            "X a(0,0) a(-1,0) b(0,0) b(0,-1) c(-1,0) c(0,-1)", "Z a(0,0) b(0,0) c(0,0)", "Z a(0,1) b(1,0) c(0,0)");

    /** The dual of the triangular lattice, with X checks on its vertices. */
    public static final UnitCell HEXAGONAL = UnitCellParser.of(
            "X a(0,0) b(0,0) c(0,0)", "X a(0,1) b(1,0) c(0,0)", "Z a(0,0) a(-1,0) b(0,0) b(0,-1) c(-1,0) c(0,-1)");

    /** Qubits on the edges of the cubic lattice, X checks on its vertices and Z checks on its faces. */
    public static final UnitCell TORIC_3D = UnitCellParser.of(
            "X a(0,0,0) a(-1,0,0) b(0,0,0) b(0,-1,0) c(0,0,0) c(0,0,-1)",
            "Z a(0,0,0) a(0,1,0) b(0,0,0) b(1,0,0)",
            "Z b(0,0,0) b(0,0,1) c(0,0,0) c(0,1,0)",
            "Z a(0,0,0) a(0,0,1) c(0,0,0) c(1,0,0)");

    /** One hexagon and two qubits. The hexagons take three colours where the size is a multiple of 3. */
    public static final UnitCell COLOUR_666 = selfDual("a(0,0) a(-1,0) a(0,-1) b(-1,0) b(0,-1) b(-1,-1)");

    /** A square with its four qubits, and an octagon. The octagons take two colours where the size is even. */
    public static final UnitCell COLOUR_488 =
            selfDual("s(0,0) e(0,0) n(0,0) w(0,0)", "s(0,0) w(0,0) s(-1,0) e(-1,0) n(0,-1) w(0,-1) n(-1,-1) e(-1,-1)");

    private UnitCells() {}

    private static UnitCell selfDual(String... faces) {
        String[] checks = new String[2 * faces.length];
        for (int i = 0; i < faces.length; i++) {
            checks[i] = "X " + faces[i];
            checks[faces.length + i] = "Z " + faces[i];
        }
        return UnitCellParser.of(checks);
    }
}
