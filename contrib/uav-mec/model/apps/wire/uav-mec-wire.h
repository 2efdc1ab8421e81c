// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_WIRE_H
#define UAV_MEC_WIRE_H

#include "model/control/uav-mec-system-walk.h"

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

/// What every report has. The task's slot and UD travel apart.
template <typename Walker, typename Report>
void
WalkReport(Walker& walk, Report& report)
{
    WalkTask(walk, report.task);
    walk(report.position.x, report.position.y, report.position.z);
    walk(report.patience);
}

template <typename Walker, typename Report>
void
WalkHeard(Walker& walk, Report& report)
{
    WalkList<uint8_t>(walk, report.heard, [&](auto& heard) { walk(heard.first, heard.second); });
}

template <typename Walker, typename AnyGrant>
void
WalkGrant(Walker& walk, AnyGrant& grant)
{
    walk(grant.offload, grant.bandwidthShare, grant.cpuShare, grant.priority);
}

/// Whether a field follows that is sent only when it is set, at the end of a message.
template <typename Walker>
bool
HasMore(const Walker& walk, bool set)
{
    if constexpr (std::is_same_v<Walker, Reader>)
    {
        return walk.left > 0;
    }
    return set;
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

} // namespace ns3::uavmec

#endif // UAV_MEC_WIRE_H
