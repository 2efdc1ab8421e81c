// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CAPTURES_H
#define UAV_MEC_CAPTURES_H

#include "model/deployment/uav-mec-engine.h"
#include "uav-mec-output-folder.h"

#include "ns3/simulator.h"
#include "ns3/trace-helper.h"
#include "ns3/uav-mec-error.h"

#include <cerrno>
#include <cstring>
#include <sys/resource.h>

namespace ns3::uavmec
{

/// A capture of each device. Unlike the helper's, these report a failed write.
class Captures
{
  public:
    Captures() = default;
    Captures(const Captures&) = delete;
    Captures& operator=(const Captures&) = delete;

    /// The devices hold the files too, and would write their rest after the run has been reported.
    ~Captures()
    {
        for (const auto& file : m_files)
        {
            file->Close();
        }
    }

    void Open(const Engine& engine, const OutputFolder& folder)
    {
        const NetDeviceContainer devices(engine.GetDevices(), engine.GetBackhaulDevices());
        constexpr rlim_t OTHER_FILES = 16;
        rlimit limit{};
        if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && devices.GetN() + OTHER_FILES > limit.rlim_cur)
        {
            Refuse(
                "--pcap=1: ",
                devices.GetN(),
                " captures are more than may be open; expected fewer UDs, or a higher ulimit -n");
        }
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            const auto file = m_files.emplace_back(CreateObject<PcapFileWrapper>());
            file->Open(folder.GetPartialPath(GetName(engine, i) + ".pcap"), std::ios::out);
            Check(file);
            file->Init(PcapHelper::DLT_EN10MB);
            devices.Get(i)->TraceConnectWithoutContext("Sniffer",
                                                       MakeBoundCallback(&Captures::Write, file));
        }
    }

    void Close()
    {
        for (const auto& file : m_files)
        {
            file->Close();
            Check(file);
        }
    }

  private:
    /// The devices are those of the sites, of the UDs, of the sites' backhauls and of the cloud.
    static std::string GetName(const Engine& engine, uint32_t device)
    {
        const uint32_t sites = engine.GetSites();
        const uint32_t radios = engine.GetDevices().GetN();
        if (device >= sites && device < radios)
        {
            return "ud-" + std::to_string(device - sites);
        }
        const uint32_t site = device < sites ? device : device - radios;
        if (site == sites)
        {
            return "cloud";
        }
        const std::string uav = engine.GetUavs() == 1 ? "uav" : "uav-" + std::to_string(site);
        return (site < engine.GetUavs() ? uav : "station-" + std::to_string(site)) +
               (device < sites ? "" : "-backhaul");
    }

    static void Check(const Ptr<PcapFileWrapper>& file)
    {
        if (file->Fail())
        {
            throw std::runtime_error(std::string("cannot write a capture: ") +
                                     std::strerror(errno));
        }
    }

    // NOLINTNEXTLINE(performance-unnecessary-value-param): the signature of the trace source
    static void Write(Ptr<PcapFileWrapper> file, Ptr<const Packet> frame)
    {
        file->Write(Simulator::Now(), frame);
        Check(file);
    }

    std::vector<Ptr<PcapFileWrapper>> m_files;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CAPTURES_H
