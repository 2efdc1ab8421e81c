// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LAW_H
#define UAV_MEC_LAW_H

#include "ns3/uav-mec-laws.h"

namespace ns3::uavmec
{

using Uploads = std::vector<Laws::Upload>;

/// Laws that are slow to ask, since another process has them.
class RemoteLaws : public Laws
{
  public:
    /// GetSinrs for each of several sets.
    virtual std::vector<std::vector<double>> GetEachSinrs(
        const std::vector<Uploads>& sets) const = 0;
    /// GetCpuPower for each of several sets of clocks, none of which is empty.
    virtual std::vector<double> GetEachCpuPower(
        const std::vector<std::vector<double>>& sets) const = 0;
    virtual bool HasCpuPower() const = 0;
    virtual bool HasCrosslink() const = 0;
    /// Laws that are nearly the same, and quick enough for a search.
    virtual Ptr<const Laws> GetPlanned() const = 0;
};

/// Where the module asks the laws. Each function checks a user's answer. Those that take a Ptr
/// take null for the paper's laws.
namespace law
{

/// As GetEfficiency, which is inline since each frame needs it.
double GetOwnEfficiency(const Laws& laws, double sinr);

/// In bit/s/Hz.
inline double
GetEfficiency(const Ptr<const Laws>& laws, double sinr)
{
    return laws ? GetOwnEfficiency(*laws, sinr) : ShannonEfficiency(sinr);
}

/// In W.
double GetFlightPower(const Ptr<const Laws>& laws,
                      const Rotor& rotor,
                      const Vector& velocity,
                      const Vector& acceleration = {});

/// In W, of steady level flight that makes a step in m in so many seconds.
double GetSteadyPower(const Ptr<const Laws>& laws,
                      const Rotor& rotor,
                      const Vector2D& step,
                      double seconds);

/// The speed of such flight, up to maxSpeed, at which the power is least.
double GetLeastPowerSpeed(const Ptr<const Laws>& laws, const Rotor& rotor, double maxSpeed);

/// In J, of a cycle of a task that has the whole CPU.
double GetCycleEnergy(const Ptr<const Laws>& laws, const CpuModel& cpu);

/// The power of its share to which the energy of a task's cycle is proportional, as the full and
/// half the clock show it. It is 0 where a slower clock saves nothing.
double GetClockExponent(const Ptr<const Laws>& laws, const CpuModel& cpu);

/// In W, and 0 with no clocks. The paper's power is a sum over the tasks, so with no laws of the
/// user's the callers add up CpuModel's terms as they go.
double GetCpuPower(const Laws& laws, const CpuModel& cpu, const std::vector<double>& clocks);

/// Whether they have an SINR of their own.
inline bool
HasSinr(const Ptr<const Laws>& laws)
{
    return laws && laws->GetSinrs({});
}

inline bool
AllowsOverlap(const Ptr<const Laws>& laws)
{
    return laws && laws->AllowsOverlap();
}

/// For each upload of each set: its SINR over its SNR. It needs HasSinr.
std::vector<std::vector<double>> GetSinrsOverSnrs(const Laws& laws,
                                                  const std::vector<Uploads>& sets);

/// Whether they have a rate of their own between sites.
bool HasCrosslink(const Ptr<const Laws>& laws);

/// In bit/s. It needs HasCrosslink.
double GetCrosslinkRate(const Laws& laws, const Vector& from, const Vector& to);

/// What schemes plan with.
Ptr<const Laws> GetPlanned(const Ptr<const Laws>& laws);

} // namespace law

} // namespace ns3::uavmec

#endif // UAV_MEC_LAW_H
