package dev.apsis.runner.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PartitionTest {
    @Property(tries = 100, seed = "1")
    void shardsDealOutEachMemberOnce(
            @ForAll @IntRange(min = 1, max = 60) int members, @ForAll @IntRange(min = 1, max = 70) int count) {
        List<Integer> dealt = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            Shard shard = Shard.parse(number + "/" + count);
            for (int place = 0; place < shard.size(members); place++) {
                assertThat(shard.has(shard.member(place))).isTrue();
                assertThat(shard.placeOf(shard.member(place))).isEqualTo(place);
                dealt.add(shard.member(place));
            }
        }
        assertThat(dealt.stream().sorted())
                .isEqualTo(IntStream.range(0, members).boxed().toList());
    }

    @Property(tries = 100, seed = "2")
    void theShownMembersAreStillAGridInMemberOrder(
            @ForAll @IntRange(min = 1, max = 30) int rows,
            @ForAll @IntRange(min = 1, max = 30) int clones,
            @ForAll @IntRange(min = 1, max = 500) int most) {
        ShownMembers grid = new ShownMembers(List.of(rows, clones), most);
        List<Integer> shown = IntStream.range(0, rows * clones)
                .filter(member -> grid.placeOf(member) >= 0)
                .boxed()
                .toList();
        List<Integer> shownRows =
                shown.stream().map(member -> member / clones).distinct().toList();

        assertThat(shown).hasSize(grid.size()).hasSizeLessThanOrEqualTo(most);
        for (int place = 0; place < shown.size(); place++) {
            assertThat(grid.placeOf(shown.get(place))).isEqualTo(place);
            assertThat(grid.indexAlong(0, place)).isEqualTo(shownRows.indexOf(shown.get(place) / clones));
        }
    }
}
