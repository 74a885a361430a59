package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nishimori.input.Setting;
import nishimori.internal.gf2.BitVector;
import nishimori.model.internal.code.QuantumCode.PauliProduct;
import nishimori.model.internal.keys.DefinitionText;

/**
 * The codes with Hx = [A | B] and Hz = [Bᵀ | Aᵀ], where A and B are polynomials in the cyclic shifts x and y of an l by m
 * torus. The size is the number of qubits, 2lm.
 */
final class BivariateBicycleCode extends DerivedCodeFamily {
    private static final int MAX_PERIOD = 5000;
    private static final int MAX_TERMS = 64;
    private static final Pattern POWER = Pattern.compile("([xy])(?:\\^?(-?[0-9]{1,4}))?\\*?");

    /** Each term of a polynomial is its powers of x and y. */
    private record BicycleMember(int l, int m, List<GridPoint> a, List<GridPoint> b) {
        int qubits() {
            return 2 * l * m;
        }
    }

    private final List<BicycleMember> members;
    private final boolean published;

    private BivariateBicycleCode(List<BicycleMember> members, boolean published) {
        this.members = members;
        this.published = published;
    }

    /** The five codes of arXiv:2308.07915 that have at most 288 qubits. */
    static BivariateBicycleCode published() {
        return new BivariateBicycleCode(
                List.of(
                        member(6, 6, "x^3 + y + y^2", "y^3 + x + x^2"),
                        member(15, 3, "x^9 + y + y^2", "1 + x^2 + x^7"),
                        member(9, 6, "x^3 + y + y^2", "y^3 + x + x^2"),
                        member(12, 6, "x^3 + y + y^2", "y^3 + x + x^2"),
                        member(12, 12, "x^3 + y^2 + y^7", "y^3 + x + x^2")),
                true);
    }

    /** One pair of polynomials, on one torus or on a list of them. */
    static BivariateBicycleCode read(Setting table) {
        table.allowing("a", "b", "l", "m");
        List<GridPoint> a = polynomial(table.get("a", "\"x^3 + y + y^2\""));
        List<GridPoint> b = polynomial(table.get("b", "\"y^3 + x + x^2\""));
        List<Setting> ls = table.get("l", "12").items();
        List<Setting> ms = table.get("m", "6").items();
        if (ls.size() != ms.size()) {
            throw table.error("has " + ls.size() + " values of l and " + ms.size() + " of m. Give one m for each l.");
        }
        List<BicycleMember> members = new ArrayList<>();
        for (int i = 0; i < ls.size(); i++) {
            BicycleMember member = new BicycleMember(
                    ls.get(i).integer(1, MAX_PERIOD), ms.get(i).integer(1, MAX_PERIOD), a, b);
            if (members.stream().anyMatch(other -> other.qubits() == member.qubits())) {
                throw ls.get(i).error("gives a second code of " + member.qubits() + " qubits. Make it another model.");
            }
            members.add(member);
        }
        return new BivariateBicycleCode(List.copyOf(members), false);
    }

    @Override
    public String name() {
        return "bivariate-bicycle";
    }

    /** The tori are left out, so that adding one to a run keeps the results of the others. */
    @Override
    public String identity() {
        return published ? super.identity() : polynomials().inline();
    }

    @Override
    public String definition() {
        return published
                ? super.identity()
                : polynomials()
                        .entry("l", "[" + listed(BicycleMember::l) + "]")
                        .entry("m", "[" + listed(BicycleMember::m) + "]")
                        .inline();
    }

    @Override
    public Optional<String> digest(int size) {
        return published ? Optional.empty() : member(size).map(member -> member.l() + "x" + member.m());
    }

    @Override
    public OptionalInt onlySize() {
        return members.size() == 1 ? OptionalInt.of(members.get(0).qubits()) : OptionalInt.empty();
    }

    @Override
    public long qubitCount(long size) {
        return size;
    }

    @Override
    public int dimensions() {
        return 0;
    }

    @Override
    public boolean sizeIsLabel() {
        return true;
    }

    @Override
    Optional<String> whyNotBuilt(int size) {
        return member(size).isPresent()
                ? Optional.empty()
                : Optional.of("the size of a bivariate bicycle code is its number of qubits, and none has " + size
                        + ". Use one of: " + listed(BicycleMember::qubits) + ".");
    }

    @Override
    String remedyForNoLogicalQubit() {
        return "Check a, b, l and m.";
    }

    @Override
    QuantumCode build(int size) {
        BicycleMember code = member(size).orElseThrow();
        List<PauliProduct> checks = new ArrayList<>();
        for (int row = 0; row < size / 2; row++) {
            checks.add(PauliProduct.detecting(ErrorSector.X, support(code, row, -1, List.of(code.b(), code.a()))));
        }
        for (int row = 0; row < size / 2; row++) {
            checks.add(PauliProduct.detecting(ErrorSector.Z, support(code, row, 1, List.of(code.a(), code.b()))));
        }
        return QuantumCode.generatedBy(size, checks, Optional.empty());
    }

    /** One row of two blocks side by side. The sign −1 transposes them. */
    private static int[] support(BicycleMember code, int row, int sign, List<List<GridPoint>> blocks) {
        BitVector ones = new BitVector();
        for (int block = 0; block < blocks.size(); block++) {
            for (GridPoint term : blocks.get(block)) {
                int x = Math.floorMod(row / code.m() + sign * term.x(), code.l());
                int y = Math.floorMod(row % code.m() + sign * term.y(), code.m());
                ones.flip((block * code.l() + x) * code.m() + y);
            }
        }
        return ones.ones();
    }

    private Optional<BicycleMember> member(int size) {
        return members.stream().filter(member -> member.qubits() == size).findFirst();
    }

    private String listed(ToIntFunction<BicycleMember> number) {
        return members.stream()
                .map(member -> String.valueOf(number.applyAsInt(member)))
                .collect(Collectors.joining(", "));
    }

    private DefinitionText polynomials() {
        return new DefinitionText()
                .text("a", text(members.get(0).a()))
                .text("b", text(members.get(0).b()));
    }

    private static String text(List<GridPoint> polynomial) {
        return polynomial.stream()
                .map(term -> "x^" + term.x() + " y^" + term.y())
                .sorted()
                .collect(Collectors.joining(" + "));
    }

    private static BicycleMember member(int l, int m, String a, String b) {
        return new BicycleMember(l, m, terms(a).orElseThrow(), terms(b).orElseThrow());
    }

    private static List<GridPoint> polynomial(Setting key) {
        return terms(key.text())
                .filter(terms -> terms.size() <= MAX_TERMS)
                .orElseThrow(() -> key.error("is not a polynomial in x and y of at most " + MAX_TERMS
                        + " terms. Write it as \"1 + x^2 + x*y^3\"."));
    }

    private static Optional<List<GridPoint>> terms(String polynomial) {
        String text = polynomial.toLowerCase(Locale.ROOT).replace("**", "^").replaceAll("[\\s{}]", "");
        List<GridPoint> terms = new ArrayList<>();
        for (String term : text.split("\\+", -1)) {
            GridPoint powers = new GridPoint(0, 0);
            Matcher power = POWER.matcher(term);
            int at = term.equals("1") ? 1 : 0;
            for (; power.region(at, term.length()).lookingAt(); at = power.end()) {
                int exponent = power.group(2) == null ? 1 : Integer.parseInt(power.group(2));
                powers = powers.plus(
                        power.group(1).equals("x") ? new GridPoint(exponent, 0) : new GridPoint(0, exponent));
            }
            if (term.isEmpty() || at < term.length()) {
                return Optional.empty();
            }
            terms.add(powers);
        }
        return Optional.of(terms);
    }
}
