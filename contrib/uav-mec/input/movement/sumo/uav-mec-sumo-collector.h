// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SUMO_COLLECTOR_H
#define UAV_MEC_SUMO_COLLECTOR_H

#include "input/movement/uav-mec-movement.h"

#include <array>

namespace ns3::uavmec
{

/// Makes one movement of SUMO's floating car data, whether they come as XML or as a table.
class SumoCollector
{
  public:
    enum Thing : uint8_t
    {
        VEHICLE,
        PERSON,
        CONTAINER
    };

    /// SUMO's word for each Thing.
    static constexpr std::array<const char*, 3> NAMES{"vehicle", "person", "container"};

    /// The speed is in m/s, or 0 if the file gives none.
    void Add(Thing thing, const std::string& id, const Sample& sample, double speed);

    /// saysDegrees is what the file says of SUMO's options, if anything. Throws InputError.
    Movement Finish(const std::string& file,
                    const char* format,
                    const MovementOptions& options,
                    std::optional<bool> saysDegrees);

  private:
    std::optional<bool> FindDegrees(const std::vector<Track>& tracks) const;

    std::array<TrackCollector, 3> m_things;
    double m_speeds{0}; ///< the sum over all samples but each UD's first, in m/s
};

/// Whether these columns say no more than that SUMO's x and y are metres, or degrees.
bool FitSumo(const ColumnChoices& given);

} // namespace ns3::uavmec

#endif // UAV_MEC_SUMO_COLLECTOR_H
