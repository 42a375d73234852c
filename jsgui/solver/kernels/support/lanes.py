"""Sixteen small integers that the processor adds and compares at once.

These are LLVM's portable vectors: one register with AVX2, and two on ARM or an older x86. In a
kernel they take + - & and >, and a plain integer on the right stands for itself in each lane.
`>` gives all ones in the lanes where it holds and 0 elsewhere, so `value & (a > b)` picks lanes.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 16
_LANE, _INDEX = ir.IntType(16), ir.IntType(32)
_VECTOR = ir.VectorType(_LANE, LANES)


class _LanesType(types.Type):
    pass


_lanes = _LanesType("Lanes")
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _spread(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), builder.trunc(value, _LANE), _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, LANES)(None))


def _define(function: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(function)
    def infer(context: Any) -> Any:
        return lambda left, right: _lanes if left == _lanes else None

    @lower_builtin(function, _LanesType, types.Any)
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return emit(builder, *(_spread(builder, each) for each in arguments))


_define(operator.add, ir.IRBuilder.add)
_define(operator.sub, ir.IRBuilder.sub)
_define(operator.and_, ir.IRBuilder.and_)
_define(operator.gt, lambda builder, a, b: builder.sext(builder.icmp_signed(">", a, b), _VECTOR))


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), _VECTOR.as_pointer())


@intrinsic
def load(typing_context: Any, array: Any, index: Any) -> Any:
    """Load the lanes from a flat array of int16, from that index on."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, array, *arguments), align=2)

    return _lanes(array, types.int64), generate


@intrinsic
def store(typing_context: Any, array: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, array, *arguments[:2]), align=2)

    return types.none(array, types.int64, _lanes), generate


@intrinsic
def filled(typing_context: Any, value: Any) -> Any:
    return _lanes(value), lambda context, builder, _, arguments: _spread(builder, *arguments)


@intrinsic
def larger(typing_context: Any, left: Any, right: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        both = [_spread(builder, each) for each in arguments]
        return builder.select(builder.icmp_signed(">", *both), *both)

    return _lanes(left, right), generate


@intrinsic
def largest(typing_context: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        name, module = f"llvm.vector.reduce.smax.v{LANES}i16", builder.module
        kind = ir.FunctionType(_LANE, [_VECTOR])
        function = module.globals.get(name) or ir.Function(module, kind, name)
        return builder.sext(builder.call(function, arguments), ir.IntType(64))

    return types.int64(_lanes), generate


@intrinsic
def as_bits(typing_context: Any, comparison: Any) -> Any:
    """Give a bit for each lane in which a comparison holds."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        flags = builder.icmp_signed("<", arguments[0], _VECTOR(None))
        return builder.zext(builder.bitcast(flags, ir.IntType(LANES)), ir.IntType(64))

    return types.int64(_lanes), generate
