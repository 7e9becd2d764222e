"""A destination's utility, taken apart into what belongs to the unit and what depends on the candidate zone.

A term such as `cost[home, place] / income` is a factor of the unit (1 / income) times a matrix that has a
row for each origin. Whatever does not depend on the candidate is an *input*, and units that agree in their
inputs share a row of utilities.
"""

import functools
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from ...expressions import Expression, ExpressionNode, make_node, split_factor
from ...index import Index, Term
from ...names import LogsumName, ZonalName
from ..choice.simulation import Choice

Input = ExpressionNode | int  # an expression that does not depend on the candidate, or a random slot
Inputs = frozenset[Input]


@dataclass(frozen=True, eq=False)
class SplitTerm:
    """A term as coefficient × factor × matrix, where only the matrix depends on the candidate."""

    term: Term
    factor: ExpressionNode
    matrix: ExpressionNode


class CandidateTerms:
    """The indices and conditions of a destination, and of the logits whose logsums it uses, taken apart."""

    def __init__(self, candidate: str, logits: Mapping[LogsumName, Choice], random: Collection[int]) -> None:
        """`logits` are those whose logsums depend on the candidate, and `random` the random slots."""
        self.candidate, self.logits, self._random = candidate, logits, random
        self._dependent = {candidate, *logits}
        self.inputs: dict[Input, None] = {}  # in a fixed order
        self.zone_inputs: dict[Input, None] = {}  # those that stand in square brackets
        self.of_node: dict[ExpressionNode, Inputs] = {}
        self.of_index: dict[Index, dict[Inputs, list[SplitTerm]]] = {}  # the terms, by their inputs
        self.in_matrices: set[Input] = set()  # those that can make a row invalid while they are finite
        self._conditions: list[ExpressionNode] = []
        self.size_inputs: Inputs = frozenset()
        for name, logit in logits.items():
            alternatives = logit.alternatives
            own = self.add(alternatives.utilities, alternatives.availability_sources)
            self.of_node[make_node("name", content=name)] = own

    def add(self, indices: Iterable[Index], conditions: Iterable[Expression]) -> Inputs:
        """Take some indices and conditions apart, and give all their inputs."""
        roots = [condition.root for condition in conditions]
        self._conditions += roots
        found = [self._matrix_inputs(root) for root in roots]
        for index in indices:
            by_inputs = self.of_index[index] = {}
            for term in index.terms:
                factor, matrix = split_factor(term.expression.root, self._dependent)
                own = self._inputs(factor) | self._matrix_inputs(matrix) | ({term.slot} & set(self._random))
                by_inputs.setdefault(own, []).append(SplitTerm(term, factor, matrix))
                self.inputs |= dict.fromkeys([term.slot] if term.slot in self._random else [])
            found += by_inputs
        return frozenset().union(*found)

    def add_size(self, size: Index) -> None:
        """Take the terms of the zones' size apart."""
        self.size_inputs = self.add([size], [])
        self.in_matrices |= self.size_inputs

    def depends(self, node: ExpressionNode) -> bool:
        """Whether an expression depends on the candidate zone."""
        return not self._dependent.isdisjoint(node.names)

    def is_skim_row(self, node: ExpressionNode) -> bool:
        """Whether an expression is a skim from some zone to the candidate, which can be read in place."""
        if node.operation != "lookup" or len(node.operands) < 3:
            return False
        _, origin, destination, *level = node.operands
        is_to_candidate = destination.operation == "name" and destination.content == self.candidate
        return is_to_candidate and not any(map(self.depends, (origin, *level)))

    @functools.cached_property
    def matrix_counts(self) -> Counter[Inputs]:
        """About how many matrices a grid computes on the distinct combinations of each set of inputs."""
        splits = [(inputs, own) for index in self.of_index.values() for inputs, own in index.items()]
        computed = {split.matrix for _, own in splits for split in own if not self.is_skim_row(split.matrix)}
        nodes = {
            node for root in (*computed, *self._conditions) for node in root.walk() if self.depends(node)
        }
        sums = [inputs for inputs, own in splits if len(own) > 1]
        masks = [self.of_node[root] for root in self._conditions]
        return Counter([*(self.of_node[node] for node in nodes), *sums, *masks, self.size_inputs])

    def _matrix_inputs(self, node: ExpressionNode) -> Inputs:
        inputs = self._inputs(node)
        if node.content not in self.logits:  # a logit's own matrices have been counted
            self.in_matrices |= inputs
        return inputs

    def _inputs(self, node: ExpressionNode) -> Inputs:
        if node not in self.of_node:
            if self.depends(node):
                self.of_node[node] = frozenset().union(*map(self._inputs, node.operands))
                if node.operation == "lookup":
                    self.zone_inputs |= dict.fromkeys(key for key in node.operands if key in self.inputs)
            elif all(isinstance(name, ZonalName) for name in node.names):
                self.of_node[node] = frozenset()
            else:
                self.of_node[node], self.inputs[node] = frozenset([node]), None
        return self.of_node[node]
