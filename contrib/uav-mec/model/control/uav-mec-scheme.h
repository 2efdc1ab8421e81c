// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCHEME_H
#define UAV_MEC_SCHEME_H

#include "ns3/object.h"
#include "ns3/uav-mec-slot-state.h"

#include <string>
#include <vector>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
 * A control scheme: a slot's state in, a decision out.
 *
 * Derive from it and register the TypeId; uav-mec-scheme-parts.h has the parts. Each UAV has its
 * own instance, which sees the slots in order and may keep state between them.
 */
class Scheme : public Object
{
  public:
    /// What a scheme wants done to each state before it sees it.
    struct Needs
    {
        bool backlog{false};     ///< Plan around earlier slots' work (SlotState::AllowForBacklog).
        bool calibration{false}; ///< Plan with measurements, unless the user turns that off.
        bool radioMap{false};    ///< Plan on the radio map, unless the user turns that off.
    };

    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// Decides one slot. The run stops with an InputError if that cannot be carried out.
    virtual Decision Decide(const SlotState& state) = 0;

    /// Without an override, a scheme plans by the paper's equations on an idle band and CPU.
    virtual Needs GetNeeds() const;

    /// Override it if the scheme draws random numbers. Returns how many streams it took.
    virtual int64_t AssignStreams(int64_t stream);
};

/**
 * \ingroup uav-mec
 * Finds a scheme by the name of its TypeId, or by its short name: "greedy" for
 * "mine::GreedyScheme". Throws InputError if none or several match.
 */
TypeId FindScheme(const std::string& name);

/**
 * \ingroup uav-mec
 * The short name of a scheme's TypeId, as the flag for the scheme takes it.
 */
std::string GetSchemeName(const TypeId& scheme);

} // namespace ns3::uavmec

#endif // UAV_MEC_SCHEME_H
