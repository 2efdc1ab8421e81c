// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIRE_H
#define UAV_MEC_WIRE_H

#include "model/task/uav-mec-fields.h"

#include "ns3/buffer.h"

#include <cstring>
#include <type_traits>

namespace ns3::uavmec
{

// Each layout stands once, in a function that Sizer, Writer and Reader all walk.

struct Sizer
{
    uint32_t size{0};

    template <typename... Field>
    void operator()(const Field&... /* fields */)
    {
        size += (0 + ... + static_cast<uint32_t>(sizeof(Field)));
    }
};

struct Writer
{
    Buffer::Iterator at;

    void Put(uint8_t value)
    {
        at.WriteU8(value);
    }

    void Put(bool value)
    {
        at.WriteU8(value ? 1 : 0);
    }

    void Put(uint16_t value)
    {
        at.WriteHtonU16(value);
    }

    void Put(uint32_t value)
    {
        at.WriteHtonU32(value);
    }

    void Put(int32_t value)
    {
        Put(static_cast<uint32_t>(value));
    }

    void Put(double value)
    {
        uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        at.WriteHtonU64(bits);
    }

    template <typename... Field>
    void operator()(const Field&... fields)
    {
        (Put(fields), ...);
    }
};

struct Reader
{
    Buffer::Iterator at;
    uint32_t left;
    bool valid{true};

    void Get(uint8_t& value)
    {
        value = at.ReadU8();
    }

    void Get(bool& value)
    {
        const uint8_t byte = at.ReadU8();
        value = byte == 1;
        valid = valid && byte <= 1;
    }

    void Get(uint16_t& value)
    {
        value = at.ReadNtohU16();
    }

    void Get(uint32_t& value)
    {
        value = at.ReadNtohU32();
    }

    void Get(int32_t& value)
    {
        value = static_cast<int32_t>(at.ReadNtohU32());
    }

    void Get(double& value)
    {
        const uint64_t bits = at.ReadNtohU64();
        std::memcpy(&value, &bits, sizeof bits);
    }

    template <typename... Field>
    void operator()(Field&... fields)
    {
        Sizer sizer;
        sizer(fields...);
        valid = valid && sizer.size <= left;
        if (valid)
        {
            left -= sizer.size;
            (Get(fields), ...);
        }
    }
};

/// A list, after its length as a Count. walkItem walks one item, which has at least one byte.
template <typename Count, typename Walker, typename List, typename WalkItem>
void
WalkList(Walker& walk, List& list, WalkItem walkItem)
{
    auto count = static_cast<Count>(list.size());
    walk(count);
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        walk.valid = walk.valid && count <= walk.left;
        list.resize(walk.valid ? count : 0);
    }
    for (auto& item : list)
    {
        walkItem(item);
    }
}

/// A Reader fails unless this holds.
template <typename Walker>
void
Require(Walker& walk, bool holds)
{
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        walk.valid = walk.valid && holds;
    }
}

/// An enumeration of one byte, whose values run from 0 to the last.
template <typename Walker, typename Enum>
void
WalkEnum(Walker& walk, Enum& value, std::remove_const_t<Enum> last)
{
    auto number = static_cast<uint8_t>(value);
    walk(number);
    Require(walk, number <= static_cast<uint8_t>(last));
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        value = static_cast<Enum>(number);
    }
}

/// A part at the end of a message, which travels only if it or a later one is set.
template <typename IsSet, typename Walk>
struct Tail
{
    IsSet isSet;
    Walk walk;
};

template <typename IsSet, typename Walk>
Tail(IsSet, Walk) -> Tail<IsSet, Walk>;

template <typename Walker, typename First, typename... Rest>
void
WalkTails(Walker& walk, const First& first, const Rest&... rest)
{
    const auto anySet = [&] { return (first.isSet() || ... || rest.isSet()); };
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        if (walk.left == 0)
        {
            return;
        }
    }
    else if (!anySet())
    {
        return;
    }
    first.walk();
    if constexpr (sizeof...(Rest) > 0)
    {
        WalkTails(walk, rest...);
    }
    Require(walk, anySet());
}

/**
 * The layout of a Task or a Grant. Its first fields always travel. Those that came later travel in
 * a Tail and only where they are not at their default, so that a run which does not use them keeps
 * its airtime.
 */
template <typename Struct, uint32_t FIRST>
struct Layout
{
    template <typename Visit, typename Any>
    static void ForEach(Visit visit, Any& item)
    {
        const Struct defaults;
        uint32_t index = 0;
        const auto numbered = [&](const Field& /* field */, auto& value, const auto& usual) {
            visit(index++, value, value != usual);
        };
        if constexpr (std::is_same_v<Struct, Task>)
        {
            ForEachTaskField(numbered, item, defaults);
        }
        else
        {
            ForEachGrantField(numbered, item, defaults);
        }
    }

    template <typename Walker, typename Any>
    static void WalkFirst(Walker& walk, Any& item)
    {
        Walk(walk, item, (1U << FIRST) - 1);
    }

    /// A bit for each later field that is set.
    static uint32_t FindLater(const Struct& item)
    {
        uint32_t mask = 0;
        ForEach([&](uint32_t index,
                    const auto& /* value */,
                    bool set) { mask |= set && index >= FIRST ? 1U << index : 0; },
                item);
        return mask;
    }

    template <typename Walker, typename Any>
    static void WalkLater(Walker& walk, Any& item)
    {
        uint32_t mask = FindLater(item);
        walk(mask);
        Walk(walk, item, mask);
        Require(walk, mask == FindLater(item));
    }

    template <typename Walker, typename Any>
    static void Walk(Walker& walk, Any& item, uint32_t mask)
    {
        ForEach(
            [&](uint32_t index, auto& value, bool /* set */) {
                if ((mask >> index & 1U) != 0)
                {
                    walk(value);
                }
            },
            item);
    }
};

using TaskLayout = Layout<Task, 7>;
using GrantLayout = Layout<Grant, 4>;

/// Two numbers in four bytes. The second has the lower bits.
template <uint32_t LOW_BITS, typename Walker, typename Number>
void
WalkPacked(Walker& walk, Number& high, Number& low)
{
    uint32_t word = high << LOW_BITS | low;
    walk(word);
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        high = word >> LOW_BITS;
        low = word & ((1U << LOW_BITS) - 1);
    }
}

/// The name of a task within its slot.
template <typename Walker, typename Named>
void
WalkName(Walker& walk, Named& task)
{
    static_assert(MAX_UDS < 1U << 16U && 2 * MAX_TASKS_PER_SLOT < 1U << 16U);
    WalkPacked<16>(walk, task.seq, task.ud);
}

/// All fields of a task or a grant that is itself in a Tail.
template <typename ItsLayout, typename Walker, typename Any>
void
WalkWhole(Walker& walk, Any& item)
{
    ItsLayout::WalkFirst(walk, item);
    ItsLayout::WalkLater(walk, item);
}

/// What every report has. The task's name travels apart.
template <typename Walker, typename Report>
void
WalkReport(Walker& walk, Report& report)
{
    TaskLayout::WalkFirst(walk, report.task);
    walk(report.position.x, report.position.y, report.position.z);
    walk(report.patience);
}

template <typename Walker, typename Report>
void
WalkHeard(Walker& walk, Report& report)
{
    WalkList<uint8_t>(walk, report.heard, [&](auto& heard) { walk(heard.first, heard.second); });
}

} // namespace ns3::uavmec

#endif // UAV_MEC_WIRE_H
