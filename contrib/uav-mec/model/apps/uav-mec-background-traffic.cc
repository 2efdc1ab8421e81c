// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-background-traffic.h"

#include "model/common/uav-mec-attributes.h"
#include "model/network/uav-mec-background-claim.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(BackgroundTraffic);

TypeId
BackgroundTraffic::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::BackgroundTraffic")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<BackgroundTraffic>()
            .AddAttribute("Rate",
                          "Other uplink traffic in each cell, which competes with the tasks.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&BackgroundTraffic::m_rate),
                          MakeRangeChecker({0, 1e9, "bit/s"}))
            .AddAttribute("Share",
                          "Largest part of a scheduled band that it takes before the tasks.",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&BackgroundTraffic::m_share),
                          MakeRangeChecker({0.01, 1}))
            .AddAttribute("Port",
                          "UDP port of its sink on each site.",
                          UintegerValue(50102),
                          MakeUintegerAccessor(&BackgroundTraffic::m_port),
                          MakeRangeChecker({1, 65535, "", true}));
    return tid;
}

void
BackgroundTraffic::Connect(const std::vector<End>& sites, const std::vector<End>& uds)
{
    m_gaps = CreateObject<ExponentialRandomVariable>();
    m_choice = CreateObject<UniformRandomVariable>();
    const auto count = [this](const Ptr<Packet>&, const Address&, const Envelope*) { ++m_arrived; };
    const auto open = [&](const Host& host, uint16_t number) {
        auto port = std::make_unique<UdpPort>(host, count);
        if (!port->Open(number))
        {
            Refuse("UDP port ",
                   number,
                   " of node ",
                   host.node->GetId(),
                   " is taken; expected a free one for the background traffic");
        }
        return port;
    };
    for (const End& site : sites)
    {
        m_cells.push_back({InetSocketAddress(site.address, m_port), open(site.host, m_port)});
    }
    for (const End& ud : uds)
    {
        m_sources.push_back({ud, open(ud.host, 0)});
    }
}

void
BackgroundTraffic::AssignStreams(int64_t stream)
{
    m_gaps->SetStream(stream);
    m_choice->SetStream(stream + 1);
}

void
BackgroundTraffic::DoDispose()
{
    for (Source& source : m_sources)
    {
        if (source.bearer)
        {
            source.bearer->SetProgressCallback(nullptr);
        }
    }
    m_sources.clear();
    m_cells.clear();
    Object::DoDispose();
}

void
BackgroundTraffic::BeginSlot(const std::function<bool(SiteId)>& isInService)
{
    const Host& any = m_sources.front().end.host;
    m_payload = any.hosts ? any.hosts->GetIpPayload() - 8 - Envelope::CONTROL_BYTES
                          : any.node->GetObject<Radio>()->GetDevice()->GetMtu() - 28;
    for (Cell& cell : m_cells)
    {
        cell.sources.clear();
    }
    for (Source& source : m_sources)
    {
        const UdClient& client = *source.end.client;
        const SiteId home = client.FindHome();
        const bool sends = client.IsPresent() && isInService(home);
        if (source.bearer && (!sends || home != source.site))
        {
            std::exchange(source.bearer, nullptr)->Close();
            source.waiting = 0;
        }
        source.site = home;
        if (sends)
        {
            m_cells[home].sources.push_back(&source);
        }
    }
    for (Cell& cell : m_cells)
    {
        for (Source* source : cell.sources)
        {
            // A claim is fixed while its bearer lasts. What that holds still goes out.
            if (const double share = m_share / static_cast<double>(cell.sources.size());
                !source->bearer || share != source->share)
            {
                if (source->bearer)
                {
                    source->bearer->SetProgressCallback(nullptr);
                }
                source->share = share;
                source->bearer =
                    source->end.host.node->GetObject<Radio>()->Open(GetIpv4(cell.sink),
                                                                    MakeBackgroundClaim(share));
                source->bearer->SetProgressCallback([this, source] { Pump(*source); });
                Pump(*source);
            }
        }
        cell.next.Cancel();
        ScheduleArrival(cell);
    }
}

void
BackgroundTraffic::Stop()
{
    for (Cell& cell : m_cells)
    {
        cell.next.Cancel();
    }
}

void
BackgroundTraffic::ScheduleArrival(Cell& cell)
{
    if (cell.sources.empty())
    {
        return;
    }
    const double gap = m_gaps->GetValue(8 * m_payload / m_rate, 0);
    cell.next = Simulator::Schedule(ToTime(std::min(gap, NEVER_S)), [this, &cell] {
        // Beyond the radio's own queue.
        constexpr uint32_t MOST_WAITING = 64;
        Source& source =
            *cell.sources[m_choice->GetInteger(0, static_cast<uint32_t>(cell.sources.size()) - 1)];
        ++m_offered;
        source.waiting = std::min(source.waiting + 1, MOST_WAITING);
        Pump(source);
        ScheduleArrival(cell);
    });
}

void
BackgroundTraffic::Pump(Source& source)
{
    for (; source.waiting > 0 && source.bearer->HasRoom(); --source.waiting)
    {
        const auto datagram = Create<Packet>(m_payload);
        source.bearer->Label(*datagram);
        source.port->Send(datagram, m_cells[source.site].sink);
    }
}

} // namespace ns3::uavmec
