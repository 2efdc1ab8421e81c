// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_BACKGROUND_TRAFFIC_H
#define UAV_MEC_BACKGROUND_TRAFFIC_H

#include "model/apps/ud/uav-mec-ud-client.h"

#include "ns3/random-variable-stream.h"

#include <deque>

namespace ns3::uavmec
{

/**
 * Other uplink traffic, which competes with the tasks: in each cell a Poisson stream of full UDP
 * datagrams, each from one of its UDs at random, to a sink on the site.
 */
class BackgroundTraffic : public Object
{
  public:
    static TypeId GetTypeId();

    struct End
    {
        Host host;
        Ipv4Address address;
        Ptr<UdClient> client{}; ///< null on a site
    };

    bool IsOn() const
    {
        return m_rate > 0;
    }

    /// Throws InputError if a site's port is taken.
    void Connect(const std::vector<End>& sites, const std::vector<End>& uds);
    /// Takes two streams.
    void AssignStreams(int64_t stream);
    /// It sends until the next slot, from the UDs that are present now to the sites in service.
    void BeginSlot(const std::function<bool(SiteId)>& isInService);
    void Stop();

    /// The fraction of what was offered that has not arrived.
    double GetLoss() const
    {
        return m_offered > 0 ? 1 - m_arrived / m_offered : 0;
    }

  private:
    struct Source
    {
        End end;
        std::unique_ptr<UdpPort> port;
        Ptr<Bearer> bearer{};
        SiteId site{0};
        double share{0};
        uint32_t waiting{0}; ///< datagrams
    };

    struct Cell
    {
        Address sink;
        std::unique_ptr<UdpPort> port;
        std::vector<Source*> sources{};
        EventId next{};
    };

    void DoDispose() override;
    void ScheduleArrival(Cell& cell);
    void Pump(Source& source);

    double m_rate{0}; ///< bit/s
    double m_share{0};
    uint16_t m_port{0};
    uint32_t m_payload{0}; ///< bytes
    std::deque<Source> m_sources;
    std::deque<Cell> m_cells;
    Ptr<ExponentialRandomVariable> m_gaps;
    Ptr<UniformRandomVariable> m_choice;
    double m_offered{0}; ///< datagrams, as is the next
    double m_arrived{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_BACKGROUND_TRAFFIC_H
