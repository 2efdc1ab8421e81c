// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SCENARIO_BUILDER_H
#define UAV_MEC_SCENARIO_BUILDER_H

#include "scenario/playback/uav-mec-traces.h"

#include "ns3/uav-mec-helper.h"

namespace ns3::uavmec
{

/// Builds the program's run from the attribute defaults. Its own go by the type name Scenario.
class ScenarioBuilder : public Object
{
  public:
    static TypeId GetTypeId();

    /// Checks the flags against each other, reads the traces, and installs everything.
    Ptr<Deployment> Install();

    /// Before Install: the caller sets the scheme on this helper, and the flag is only its name.
    UavMecHelper& TakeOverScheme()
    {
        m_schemeIsSet = true;
        return m_helper;
    }

    /// The centre of the area.
    Vector2D GetCentre() const
    {
        return m_traces.centre;
    }

    void Run() const
    {
        m_helper.Run();
    }

    bool WantsPcap() const
    {
        return m_pcap;
    }

    bool OnlyChecks() const
    {
        return m_check;
    }

    const std::string& GetOut() const
    {
        return m_out;
    }

    const std::vector<std::string>& GetWarnings() const
    {
        return m_warnings;
    }

    const UdIds& GetIds() const
    {
        return m_traces.ids;
    }

  private:
    void CheckOrder(const char* least, const char* most) const;
    void ChooseModel();
    void ChooseRadio();
    void AddFaults();
    void ChooseFleet();
    /// Returns the longest deadline, in s.
    double ChooseTasks();

    uint32_t m_uds{0};
    uint32_t m_uavs{0};
    std::string m_uavStarts;
    std::string m_association;
    std::string m_scheme;
    std::string m_fidelity;
    std::string m_effects;
    double m_battery{0};
    double m_packetLoss{0};
    std::string m_outage;
    std::string m_taskTrace;
    std::string m_mobilityTrace;
    std::string m_activityTrace;
    std::string m_traceStart;
    std::string m_uavX;
    std::string m_uavY;
    std::string m_radio;
    std::string m_environment;
    std::string m_airframe;
    bool m_pcap{false};
    bool m_check{false};
    std::string m_out;

    UavMecHelper m_helper;
    bool m_schemeIsSet{false};
    Traces m_traces;
    std::vector<std::string> m_warnings;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_SCENARIO_BUILDER_H
