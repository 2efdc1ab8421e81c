// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-ofdma-helper.h"

#include "model/common/uav-mec-streams.h"
#include "model/radio/backhaul/uav-mec-backhaul-net-device.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

OfdmaHelper::OfdmaHelper()
{
    m_channel.SetTypeId(OfdmaChannel::GetTypeId());
    m_device.SetTypeId(OfdmaNetDevice::GetTypeId());
}

void
OfdmaHelper::CheckNoSteps(const char* caller) const
{
    if (m_inSteps)
    {
        Refuse(caller,
               " is called between the steps of an installation; expected it before "
               "InstallMobility, or after InstallApplications");
    }
}

void
OfdmaHelper::SetChannelAttribute(const std::string& name, const AttributeValue& value)
{
    CheckNoSteps(__func__);
    m_channel.Set(name, value);
    if (TypeId::AttributeInformation information;
        m_channel.GetTypeId().LookupAttributeByName(name, &information))
    {
        m_channelAttributes.Add(name, information.checker, value.Copy());
    }
}

void
OfdmaHelper::SetDeviceAttribute(const std::string& name, const AttributeValue& value)
{
    CheckNoSteps(__func__);
    m_device.Set(name, value);
}

void
OfdmaHelper::SetPacketLoss(double probability)
{
    CheckNoSteps(__func__);
    if (!Range{0, 1}.Holds(probability))
    {
        Refuse("a packet loss of ", probability, "; expected a probability from 0 to 1");
    }
    m_packetLoss = probability;
}

void
OfdmaHelper::AddOutage(const Time& start, const Time& end)
{
    CheckNoSteps(__func__);
    if (start >= end)
    {
        Refuse("an outage from ",
               ToSeconds(start),
               " s to ",
               ToSeconds(end),
               " s; expected its start before its end");
    }
    m_outages.emplace_back(start, end);
}

NetDeviceContainer
OfdmaHelper::Install(const Ptr<Node>& uav,
                     const NodeContainer& uds,
                     const Effects& effects,
                     const Time& holdTime) const
{
    return InstallCells(NodeContainer(uav), uds, effects, holdTime, nullptr);
}

NetDeviceContainer
OfdmaHelper::InstallCells(const NodeContainer& uavs,
                          const NodeContainer& uds,
                          const Effects& effects,
                          const Time& holdTime,
                          const std::function<void(size_t, CellSettings&)>& adjust) const
{
    if (!holdTime.IsStrictlyPositive())
    {
        Refuse("a hold time of ", ToSeconds(holdTime), " s; expected more than 0");
    }
    std::vector<Ptr<OfdmaChannel>> cells;
    while (cells.size() < uavs.GetN())
    {
        const auto& channel = cells.emplace_back(m_channel.Create<OfdmaChannel>());
        channel->AddDefaultModels();
        if (adjust)
        {
            adjust(cells.size() - 1, *channel);
        }
        channel->Configure(effects, holdTime);
        channel->outages = {m_outages};
    }

    NetDeviceContainer devices;
    const NodeContainer nodes(uavs, uds);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto device = m_device.Create<OfdmaNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        AddPacketLoss(device);
        nodes.Get(i)->AddDevice(device);
        const bool isUav = i < uavs.GetN();
        device->Attach(cells[isUav ? i : 0]);
        for (size_t cell = 1; !isUav && cell < cells.size(); ++cell)
        {
            device->AddCell(cells[cell]);
        }
        devices.Add(device);
    }
    if (cells.size() > 1)
    {
        CreateObject<FleetNetwork>()->Join(cells);
    }
    return devices;
}

void
OfdmaHelper::AddPacketLoss(const Ptr<NetDevice>& device) const
{
    if (m_packetLoss > 0)
    {
        const auto loss = CreateObject<RateErrorModel>();
        loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        loss->SetRate(m_packetLoss);
        device->SetAttribute("ReceiveErrorModel", PointerValue(loss));
    }
}

int64_t
OfdmaHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream)
{
    int64_t used = 0;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto device = DynamicCast<OfdmaNetDevice>(devices.Get(i));
        if (!device)
        {
            continue;
        }
        if (device == device->GetOfdmaChannel()->GetUav())
        {
            used += device->GetOfdmaChannel()->AssignStreams(stream + used);
        }
        used += AssignErrorStreams(device, stream + used);
    }
    return used;
}

void
OfdmaHelper::EnablePcapInternal(std::string prefix,
                                Ptr<NetDevice> device,
                                bool /* promiscuous */,
                                bool explicitFilename)
{
    if (DynamicCast<OfdmaNetDevice>(device) || DynamicCast<BackhaulNetDevice>(device))
    {
        PcapHelper pcap;
        const std::string name =
            explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, device);
        pcap.HookDefaultSink<NetDevice>(
            device,
            "Sniffer",
            pcap.CreateFile(name, std::ios::out, PcapHelper::DLT_EN10MB));
    }
}

void
OfdmaHelper::EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                                 std::string prefix,
                                 Ptr<NetDevice> device,
                                 bool explicitFilename)
{
    if (!DynamicCast<OfdmaNetDevice>(device))
    {
        return;
    }
    Packet::EnablePrinting();
    using Ascii = AsciiTraceHelper;
    Ascii ascii;
    const auto file =
        stream ? stream
               : ascii.CreateFileStream(
                     explicitFilename ? prefix : ascii.GetFilenameFromDevice(prefix, device));
    const std::string path = "/NodeList/" + std::to_string(device->GetNode()->GetId()) +
                             "/DeviceList/" + std::to_string(device->GetIfIndex()) +
                             "/$ns3::uavmec::OfdmaNetDevice/";
    // As with ns-3's own devices, lines carry their source only in a file that devices share.
    const auto hook = [&](const std::string& source, auto withContext, auto withoutContext) {
        if (stream)
        {
            device->TraceConnect(source, path + source, MakeBoundCallback(withContext, file));
        }
        else
        {
            device->TraceConnectWithoutContext(source, MakeBoundCallback(withoutContext, file));
        }
    };
    hook("MacTx", &Ascii::DefaultEnqueueSinkWithContext, &Ascii::DefaultEnqueueSinkWithoutContext);
    hook("PhyTxEnd",
         &Ascii::DefaultDequeueSinkWithContext,
         &Ascii::DefaultDequeueSinkWithoutContext);
    hook("MacRx", &Ascii::DefaultReceiveSinkWithContext, &Ascii::DefaultReceiveSinkWithoutContext);
    for (const char* source : {"MacTxDrop", "PhyRxDrop"})
    {
        hook(source, &Ascii::DefaultDropSinkWithContext, &Ascii::DefaultDropSinkWithoutContext);
    }
}

} // namespace ns3::uavmec
