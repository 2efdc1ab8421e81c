// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_STATE_NUMBERS_H
#define UAV_MEC_STATE_NUMBERS_H

#include "uav-mec-pipe.h"

#include "ns3/uav-mec-fleet-scheme.h"

#include <string>

namespace ns3::uavmec
{

/// States and decisions as rows of numbers, whose fields stand where Python has asked for them by
/// name.
class StateNumbers
{
  public:
    /// The names of a state's own values, of a task's, of a grant's and of a queued leg's, as in
    /// "a+b/c+d/e/f". Throws InputError unless they are those of the fields.
    explicit StateNumbers(const std::string& names);

    void WriteFleet(NumberWriter& write, const FleetState& fleet) const;
    FleetState ReadFleet(NumberReader& read) const;
    void WriteGrants(NumberWriter& write, const std::vector<Grant>& grants) const;
    std::vector<Grant> ReadGrants(NumberReader& read, size_t count) const;
    FleetDecision ReadDecision(NumberReader& read, const FleetState& fleet) const;

    /// By site, for the states that are read. Python sees to it that they are those of their run.
    std::vector<std::shared_ptr<const RadioMap>> maps;

    Ptr<const Laws> laws; ///< likewise

  private:
    /// The place in its row of each field, in the order in which they are visited.
    using Places = std::vector<size_t>;

    Places m_state;
    Places m_demand;
    Places m_grant;
    Places m_queued;
};

/// Takes so many shares of queued legs.
inline std::vector<double>
ReadShares(NumberReader& read, double count)
{
    const double* first = read.Take(static_cast<size_t>(count));
    return {first, first + static_cast<size_t>(count)};
}

} // namespace ns3::uavmec

#endif // UAV_MEC_STATE_NUMBERS_H
