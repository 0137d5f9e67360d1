package dev.apsis.benchmarks.accuracy;

import dev.apsis.runner.internal.format.JUnitReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The two verdicts on each result: against theory, and against the baseline. */
record Gate(List<Check> checks) {
    static final String THEORY = "theory";
    static final String BASELINE = "baseline";

    /** One verdict on one result. It has passed if there are no faults. */
    record Check(String judge, String title, List<String> faults) {}

    static Gate judge(List<Problem> problems, List<Result> baseline, List<Result> results) {
        Map<String, Result> unmatched = new LinkedHashMap<>();
        baseline.forEach(old -> unmatched.put(old.title(), old));
        List<Check> checks = new ArrayList<>();
        for (Result result : results) {
            Problem problem = problems.stream()
                    .filter(candidate -> candidate.name().equals(result.problem()))
                    .findFirst()
                    .orElseThrow();
            Result old = unmatched.remove(result.title());
            checks.add(new Check(THEORY, result.title(), Theory.breaches(problem, result)));
            checks.add(new Check(
                    BASELINE,
                    result.title(),
                    old == null
                            ? List.of(result.title() + ": has no baseline")
                            : Regressions.of(problem, old, result)));
        }
        unmatched
                .keySet()
                .forEach(title -> checks.add(new Check(BASELINE, title, List.of(title + ": is no longer measured"))));
        return new Gate(checks);
    }

    List<String> faults(String judge) {
        return checks.stream()
                .filter(check -> check.judge().equals(judge))
                .flatMap(check -> check.faults().stream())
                .toList();
    }

    String toJUnitXml() {
        JUnitReport report = new JUnitReport("accuracy");
        for (Check check : checks) {
            report.add(
                    "accuracy." + check.judge(),
                    check.title(),
                    check.faults().isEmpty() ? JUnitReport.Result.PASSED : JUnitReport.Result.FAILED,
                    String.join("\n", check.faults()));
        }
        return report.toXml();
    }
}
